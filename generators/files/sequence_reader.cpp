#include "generators/files/sequence_reader.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>
#include <unordered_map>

namespace nearmatch {
namespace {

constexpr auto dna_codes = [] {
  std::array<std::uint8_t, 256> codes{};
  for (std::size_t byte = 0; byte < codes.size(); ++byte) codes[byte] = encode_dna(static_cast<char>(byte));
  return codes;
}();

/// Files joined with cat carry byte-order marks in mid-stream.
std::string_view without_mark(std::string_view line) {
  constexpr std::string_view mark = "\xef\xbb\xbf";
  return trimmed(line.starts_with(mark) ? line.substr(mark.size()) : line);
}

/// Spares a genome the copies of a growing vector. Pages that stay unused cost nothing.
Sequences with_room_for(const std::string& path, Alphabet alphabet) {
  Sequences sequences(alphabet);
  std::error_code no_size;
  if (const auto bytes = std::filesystem::file_size(path, no_size); !no_size) sequences.reserve(bytes);
  return sequences;
}

}  // namespace

SequenceReader::SequenceReader(const std::string& path, const ReadOptions& options) : lines_(path) {
  advance();
  if (options.layout != Layout::plain) skip_blank_lines();
  if (!line_) throw InputError("{} is empty", name());
  if (options.layout) {
    layout_ = *options.layout;
    return;
  }
  if (looks_like_web_page(*line_))
    throw lines_.error("this is an HTML page, not sequences; did a download fail?");
  const std::string_view first = trimmed(*line_);
  const bool is_fasta = first.starts_with('>') || first.starts_with(';');
  layout_ = is_fasta ? Layout::fasta : first.starts_with('@') ? Layout::fastq : options.headerless;
}

bool SequenceReader::read(Sequences& sequences, std::string* qualities) {
  if (layout_ != Layout::plain) skip_blank_lines();
  while (layout_ == Layout::fasta && line_ && line_->starts_with(';')) {
    advance();
    skip_blank_lines();
  }
  if (!line_) return false;
  ++records_;
  record_line_ = lines_.line_number();
  switch (layout_) {
    case Layout::fasta:
      read_fasta(sequences);
      break;
    case Layout::fastq:
      read_fastq(sequences, qualities);
      break;
    case Layout::plain:
      read_plain(sequences);
      break;
    case Layout::lines:
    case Layout::integers:
      open_record("", sequences);
      layout_ == Layout::lines ? add_letters(*line_, sequences) : add_integers(*line_, sequences);
      advance();
  }
  return true;
}

void SequenceReader::skip_blank_lines() {
  while (line_ && without_mark(*line_).empty()) advance();
}

void SequenceReader::open_record(std::string_view header, Sequences& sequences) {
  const std::string_view name = take_word(header);
  if (name.find('\0') != std::string_view::npos) throw bad_letter('\0');
  sequences.add_record(name.empty() ? std::to_string(records_) : std::string(name));
}

void SequenceReader::add_letters(std::string_view line, Sequences& sequences) {
  // Nearly every line is one word, which this finds out without a branch for each letter.
  std::uint8_t least = UINT8_MAX;
  for (const char letter : line) least = std::min(least, static_cast<std::uint8_t>(letter));
  if (least > ' ') return add_word(line, sequences);
  for (std::string_view word; !(word = take_word(line)).empty();) add_word(word, sequences);
}

void SequenceReader::add_word(std::string_view word, Sequences& sequences) {
  std::uint8_t* room = sequences.grow(word.size()).data();
  if (sequences.alphabet() == Alphabet::text) {
    // A header glued to the line before it would otherwise pass for letters.
    if (layout_ == Layout::fasta && word.find('>') != std::string_view::npos) throw bad_letter('>');
    std::ranges::copy(word, room);
    return;
  }
  const auto code_of = [](char letter) { return dna_codes[static_cast<std::uint8_t>(letter)]; };
  std::uint8_t seen = 0;
  for (const char letter : word) seen |= * room++ = code_of(letter);
  if ((seen & not_dna) != 0) throw bad_letter(*std::ranges::find(word, not_dna, code_of));
}

void SequenceReader::add_integers(std::string_view line, Sequences& sequences) {
  if (sequences.alphabet() == Alphabet::dna) throw lines_.error("integers need the text alphabet");
  for (std::string_view word; !(word = take_word(line)).empty();) {
    Symbol symbol = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), symbol);
    if (error != std::errc{} || end != word.end()) {
      throw lines_.error(fmt::format("'{:.20}' is not an integer below 2^32", word));
    }
    sequences.push_back(symbol);
  }
}

InputError SequenceReader::bad_letter(char letter) const {
  if (letter == '>')
    return lines_.error("'>' stands among the letters; is a line break missing before a header?");
  if (letter < ' ' || letter > '~') {
    return lines_.error(fmt::format("byte {:#04x} is not a letter; is this a sequence file?",
                                    static_cast<std::uint8_t>(letter)));
  }
  return lines_.error(
      fmt::format("'{}' is not a DNA letter; for protein or other text use --alphabet text", letter));
}

void SequenceReader::read_fasta(Sequences& sequences) {
  const std::string_view header = without_mark(*line_);
  if (!header.starts_with('>')) throw lines_.error("expected a FASTA header, starting with '>'");
  open_record(header.substr(1), sequences);
  for (advance(); line_; advance()) {
    const std::string_view line = without_mark(*line_);
    if (line.starts_with('>')) return;
    if (!line.starts_with(';')) add_letters(line, sequences);
  }
}

void SequenceReader::read_fastq(Sequences& sequences, std::string* qualities) {
  const std::string_view header = without_mark(*line_);
  if (!header.starts_with('@')) throw lines_.error("expected a FASTQ header, starting with '@'");
  open_record(header.substr(1), sequences);
  const std::size_t record = sequences.records() - 1;
  const auto broken = [&](std::string_view cause) {
    return lines_.error(fmt::format("FASTQ record '{}' {}", sequences.name(record), cause));
  };

  for (advance(); line_ && !line_->starts_with('+'); advance()) {
    if (line_->starts_with('@')) throw broken("has no '+' line");
    add_letters(*line_, sequences);
  }
  if (!line_) throw broken("is truncated before its '+' line");
  // A quality line may start with '@', so only the count tells where the record ends.
  std::size_t missing = sequences.length(record);
  for (advance(); missing > 0; advance()) {
    if (!line_) throw broken("is truncated: it has fewer qualities than letters");
    const std::string_view line = trimmed(*line_);
    if (line.size() > missing) throw broken("does not have as many qualities as letters");
    if (std::ranges::count_if(line, [](char c) { return c < '!' || c > '~'; }) > 0) {
      throw broken("has a quality outside '!' to '~', or too few qualities");
    }
    if (qualities != nullptr) *qualities += line;
    missing -= line.size();
  }
}

void SequenceReader::read_plain(Sequences& sequences) {
  sequences.add_record("1");
  for (bool first = true; line_; advance(), first = false) {
    if (sequences.alphabet() == Alphabet::dna) {
      add_letters(*line_, sequences);
      continue;
    }
    if (!first) sequences.push_back('\n');
    std::ranges::copy(*line_, sequences.grow(line_->size()).begin());
  }
}

Sequences read_sequences(const std::string& path, const ReadOptions& options) {
  SequenceReader reader(path, options);
  Sequences sequences = with_room_for(path, options.alphabet);
  while (reader.read(sequences)) {
  }
  return sequences;
}

Sequences read_reference(const std::string& path, Alphabet alphabet) {
  SequenceReader reader(path, {.alphabet = alphabet});
  Sequences sequences = with_room_for(path, alphabet);
  std::unordered_map<std::string, std::size_t> first_line;
  while (reader.read(sequences)) {
    const auto [entry, is_new] =
        first_line.emplace(sequences.name(sequences.records() - 1), reader.record_line());
    if (!is_new) {
      throw InputError("{}, line {}: duplicate record name '{}', first used on line {}", reader.name(),
                       reader.record_line(), entry->first, entry->second);
    }
  }
  if (sequences.size() == 0) throw InputError("{} holds no letters: every record is empty", reader.name());
  return sequences;
}

std::string stem_of(const std::string& path) {
  if (path == "-") return "stdin";
  std::filesystem::path name = std::filesystem::path(path).filename();
  if (name.extension() == ".gz" || name.extension() == ".bgz") name = name.stem();
  return name.stem();
}

}  // namespace nearmatch
