#include "generators/files/line_reader.hpp"

#include <fcntl.h>
#include <htslib/bgzf.h>
#include <htslib/hts_log.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

namespace nearmatch {
namespace {

using namespace std::string_view_literals;

/// Even, so that a UTF-16 unit never straddles two chunks.
constexpr std::size_t chunk_bytes = std::size_t{1} << 17;

struct Signature {
  std::string_view magic;
  std::string_view complaint;
};

constexpr std::array foreign_formats{
    Signature{"\x1f\x8b", "is a truncated gzip file, or compressed twice"},
    Signature{"BZh91AY&SY", "is compressed with bzip2; unpack it or use gzip"},
    Signature{"\xfd"
              "7zXZ",
              "is compressed with xz; unpack it or use gzip"},
    Signature{"\x28\xb5\x2f\xfd", "is compressed with zstd; unpack it or use gzip"},
    Signature{"PK\x03\x04", "is a zip archive or an office document; unpack it or save it as plain text"},
    Signature{"BAM\x01", "is a BAM file; convert it with samtools fastq"},
    Signature{"\xff\xfe\0\0"sv, "is in UTF-32; save it as UTF-8"},
    Signature{"\0\0\xfe\xff"sv, "is in UTF-32; save it as UTF-8"},
};

void append_utf8(char32_t code, std::string& text) {
  constexpr std::array<unsigned, 4> lead{0x00, 0xc0, 0xe0, 0xf0};
  unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(lead[trailing] | code >> (6 * trailing));
  while (trailing-- > 0) text += static_cast<char>(0x80 | (code >> (6 * trailing) & 0x3f));
}

}  // namespace

void LineReader::Closer::operator()(BGZF* file) const {
  // htslib frees nothing if the handle remembers an error.
  file->errcode = 0;
  bgzf_close(file);
}

LineReader::LineReader(const std::string& path, std::size_t longest_line)
    : name_(path == "-" ? "standard input" : path), longest_line_(longest_line) {
  // Opened here because htslib would take some names for URLs.
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw InputError("cannot open {}: {}", name_, std::strerror(errno));
  if (struct stat status{}; fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
    close(descriptor);
    throw InputError("{} is a folder, not a file", name_);
  }
  hts_set_log_level(HTS_LOG_OFF);
  file_.reset(bgzf_dopen(descriptor, "r"));
  if (!file_) throw InputError("cannot read {}: {}", name_, std::strerror(errno));
}

InputError LineReader::error(std::string_view cause) const {
  return InputError("{}, line {}: {}", name_, line_number_, cause);
}

std::optional<std::string_view> LineReader::next() {
  std::size_t end = buffer_.find('\n', line_start_);
  while (end == std::string::npos) {
    buffer_.erase(0, line_start_);
    line_start_ = 0;
    const std::size_t searched = buffer_.size();
    if (searched > longest_line_) {
      throw InputError("{}, line {}: longer than {} bytes", name_, line_number_ + 1, longest_line_);
    }
    if (!fill()) {
      if (buffer_.empty()) return std::nullopt;
      buffer_ += '\n';
    }
    end = buffer_.find('\n', searched);
  }
  const std::string_view line(buffer_.data() + line_start_, end - line_start_);
  line_start_ = end + 1;
  ++line_number_;
  return line;
}

bool LineReader::fill() {
  const std::size_t from = buffer_.size();
  if (read_chunk() == 0) return false;
  if (encoding_ == Encoding::unknown) detect_encoding(from);
  if (encoding_ != Encoding::bytes) decode_utf16(from);
  unify_line_ends(from);
  return true;
}

std::size_t LineReader::read_chunk() {
  const std::size_t from = buffer_.size();
  buffer_.resize(from + chunk_bytes);
  const ssize_t count = bgzf_read(file_.get(), buffer_.data() + from, chunk_bytes);
  if (count < 0 && !file_->is_compressed)
    throw SystemError("cannot read {}: {}", name_, std::strerror(errno));
  // BGZF cut between two blocks is valid gzip; only its missing end marker gives it away.
  const bool lacks_marker = count == 0 && file_->is_compressed && !file_->is_gzip && !file_->last_block_eof;
  if (count < 0 || lacks_marker) {
    throw InputError("{}: the gzip data is truncated or damaged after line {}", name_, line_number_);
  }
  buffer_.resize(from + count);
  return count;
}

void LineReader::detect_encoding(std::size_t from) {
  const std::string_view head = std::string_view(buffer_).substr(from);
  for (const Signature& format : foreign_formats) {
    if (head.starts_with(format.magic)) throw InputError("{} {}", name_, format.complaint);
  }
  // Without a mark, UTF-16 shows in the zero halves of its first two characters.
  const auto zero_at = [&](std::size_t i) {
    return head.size() >= 4 && head[i] == 0 && head[i + 2] == 0 && head[1 - i] != 0 && head[3 - i] != 0;
  };
  encoding_ = head.starts_with("\xff\xfe") || zero_at(1)   ? Encoding::utf16_little
              : head.starts_with("\xfe\xff") || zero_at(0) ? Encoding::utf16_big
                                                           : Encoding::bytes;
  for (const std::string_view mark : {"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"}) {
    if (!head.starts_with(mark)) continue;
    buffer_.erase(from, mark.size());
    return;
  }
}

void LineReader::decode_utf16(std::size_t from) {
  const std::string raw = buffer_.substr(from);
  if (raw.size() % 2 != 0) throw InputError("{}: the UTF-16 text is cut in mid-character", name_);
  buffer_.resize(from);
  const std::size_t high = encoding_ == Encoding::utf16_little ? 1 : 0;
  for (std::size_t i = 0; i < raw.size(); i += 2) {
    const char32_t unit =
        static_cast<std::uint8_t>(raw[i + high]) << 8 | static_cast<std::uint8_t>(raw[i + 1 - high]);
    if ((unit & 0xfc00) == 0xd800) {
      high_surrogate_ = unit;
    } else if ((unit & 0xfc00) == 0xdc00) {
      append_utf8(0x10000 + ((high_surrogate_ & 0x3ff) << 10 | (unit & 0x3ff)), buffer_);
    } else {
      append_utf8(unit, buffer_);
    }
  }
}

void LineReader::unify_line_ends(std::size_t from) {
  if (!after_carriage_return_ && buffer_.find('\r', from) == std::string::npos) return;
  std::size_t kept = from;
  for (std::size_t i = from; i < buffer_.size(); ++i) {
    const char c = buffer_[i];
    if (c != '\n' || !after_carriage_return_) buffer_[kept++] = c == '\r' ? '\n' : c;
    after_carriage_return_ = c == '\r';
  }
  buffer_.resize(kept);
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view take_word(std::string_view& text) {
  text = trimmed(text);
  const std::string_view word = text.substr(0, std::ranges::find_if(text, is_blank) - text.begin());
  text.remove_prefix(word.size());
  return word;
}

bool looks_like_web_page(std::string_view line) {
  line = trimmed(line);
  return std::ranges::any_of(
      std::array{"<!doctype"sv, "<html"sv, "<?xml"sv, "<head"sv}, [&](std::string_view tag) {
        return line.size() >= tag.size() && strncasecmp(line.data(), tag.data(), tag.size()) == 0;
      });
}

}  // namespace nearmatch
