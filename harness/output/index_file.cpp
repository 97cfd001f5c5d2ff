#include "harness/output/index_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xxhash.h>

#include <atomic>
#include <cstring>
#include <fstream>

#include "algorithms/core/error.hpp"
#include "algorithms/core/parallel.hpp"

namespace nearmatch {
namespace {

using Bytes = std::span<const std::byte>;

constexpr std::string_view magic = "\x89NMINDEX";
constexpr std::uint64_t format_version = 1;
constexpr unsigned most_table_letters = 15;
/// Sections are hashed in pieces of this size, side by side.
constexpr std::size_t piece_bytes = std::size_t{1} << 20;

enum Section { names, starts, byte_codes, symbols, codes, unknown, table, positions, sections };

struct Header {
  std::array<char, magic.size()> signature{};
  std::uint64_t version = format_version;
  std::uint64_t alphabet = 0;
  std::uint64_t table_letters = 0;
  std::array<std::uint64_t, sections> bytes{};
  std::uint64_t checksum = 0;
};

std::size_t padded(std::size_t bytes) { return (bytes + 7) / 8 * 8; }

template <class T>
std::span<const T> view_as(Bytes bytes) {
  return {reinterpret_cast<const T*>(bytes.data()), bytes.size() / sizeof(T)};
}

/// Calls `inspect(section, piece)` on each piece while it is in the cache.
template <class Inspect>
std::uint64_t checksum_of(Header header, const std::array<Bytes, sections>& contents, Inspect inspect) {
  header.checksum = 0;
  std::atomic<std::uint64_t> sum = XXH3_64bits(&header, sizeof header);
  for (std::size_t section = 0; section < sections; ++section) {
    parallel_for(contents[section].size(), piece_bytes, [&](std::size_t begin, std::size_t end) {
      const Bytes piece = contents[section].subspan(begin, end - begin);
      sum += XXH3_64bits_withSeed(piece.data(), piece.size(), begin + section);
      inspect(section, piece);
    });
  }
  return sum;
}

class IndexReader {
 public:
  IndexReader(Bytes file, const std::string& name) : name_(name) {
    if (file.size() < magic.size() || std::memcmp(file.data(), magic.data(), magic.size()) != 0) {
      throw InputError("{} is not a nearmatch index", name);
    }
    if (file.size() < sizeof header_) throw truncated();
    std::memcpy(&header_, file.data(), sizeof header_);
    if (header_.version > format_version) {
      throw InputError(
          "{} has index format version {}, newer than this program's {}; upgrade nearmatch or index again",
          name, header_.version, format_version);
    }
    file = file.subspan(sizeof header_);
    for (std::size_t section = 0; section < sections; ++section) {
      const std::size_t bytes = header_.bytes[section];
      if (bytes > file.size() || padded(bytes) > file.size()) throw truncated();
      contents_[section] = file.first(bytes);
      file = file.subspan(padded(bytes));
    }
    require(file.empty(), "it goes on past its end");
  }

  GenomeIndex read(std::shared_ptr<const void> owner) const {
    require(
        header_.alphabet <= 1 && header_.table_letters >= 1 && header_.table_letters <= most_table_letters,
        "its header is wrong");
    const auto record_starts = view_as<std::uint64_t>(contents_[starts]);
    GenomeIndex index{.alphabet = static_cast<Alphabet>(header_.alphabet),
                      .names = record_names(),
                      .starts = {record_starts.begin(), record_starts.end()},
                      .table_letters = static_cast<unsigned>(header_.table_letters),
                      .code_words = view_as<std::uint64_t>(contents_[codes]),
                      .unknown_words = view_as<std::uint64_t>(contents_[unknown]),
                      .table = view_as<std::uint32_t>(contents_[table]),
                      .positions = view_as<std::uint32_t>(contents_[positions]),
                      .owner = std::move(owner)};
    check_sizes(index);
    check_contents(index);
    std::ranges::transform(view_as<std::uint8_t>(contents_[byte_codes]), index.code_of_byte.begin(),
                           [](auto code) { return code % 4; });
    keep_copies(index);
    return index;
  }

 private:
  [[nodiscard]] InputError truncated() const {
    return InputError("the index {} is truncated; make it again", name_);
  }

  void require(bool holds, std::string_view cause) const {
    if (!holds) throw InputError("the index {} is damaged: {}; make it again", name_, cause);
  }

  [[nodiscard]] std::vector<std::string> record_names() const {
    std::vector<std::string> all(1);
    for (const char c : view_as<char>(contents_[names]))
      c == '\n' ? void(all.emplace_back()) : all.back().push_back(c);
    all.pop_back();
    return all;
  }

  void check_sizes(const GenomeIndex& index) const {
    require(index.records() > 0 && index.starts.size() == index.records() + 1 && index.starts.front() == 0 &&
                std::ranges::is_sorted(index.starts) && index.size() <= GenomeIndex::most_letters,
            "its records are wrong");
    require(index.code_words.size() == TwoBit::words_for(index.size()) &&
                index.unknown_words.size() == index.code_words.size() &&
                index.table.size() == (std::size_t{1} << 2 * index.table_letters) + 1 &&
                contents_[byte_codes].size() == index.code_of_byte.size() &&
                contents_[symbols].size() == (index.alphabet == Alphabet::text ? index.size() : 0),
            "its parts do not fit together");
  }

  /// Bounds as well as the checksum, so that no file at all can make a search read outside it.
  void check_contents(const GenomeIndex& index) const {
    std::atomic<bool> in_bounds = index.table.back() == index.positions.size();
    const std::uint64_t checksum = checksum_of(header_, contents_, [&](std::size_t section, Bytes piece) {
      const auto entries = view_as<std::uint32_t>(piece);
      const auto letters = static_cast<std::uint32_t>(index.size());
      unsigned faults = 0;
      if (section == positions) {
        for (const std::uint32_t position : entries) faults |= position >= letters ? 1 : 0;
      } else if (section == table) {
        const std::uint32_t* end = std::min(entries.data() + entries.size(), &index.table.back());
        for (const std::uint32_t* entry = entries.data(); entry < end; ++entry)
          faults |= entry[0] > entry[1] ? 1 : 0;
      }
      if (faults != 0) in_bounds = false;
    });
#ifndef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    require(checksum == header_.checksum, "its checksum does not match");
#else
    static_cast<void>(checksum);
#endif
    require(in_bounds, "it points outside the genome");
  }

  /// Every candidate reads the codes at random, which is far faster on huge pages than in a mapped file.
  void keep_copies(GenomeIndex& index) const {
    struct Copies {
      std::shared_ptr<const void> file;
      LargeVector<std::uint64_t> codes;
      Sequences symbols;
    };
    auto copies =
        std::make_shared<Copies>(Copies{index.owner, LargeVector<std::uint64_t>(index.code_words.size())});
    std::ranges::copy(index.code_words, copies->codes.data());
    index.code_words = copies->codes;
    if (index.alphabet == Alphabet::text) {
      copies->symbols.add_record("");
      std::ranges::copy(view_as<std::uint8_t>(contents_[symbols]),
                        copies->symbols.grow(index.size()).begin());
      index.symbols = &copies->symbols;
    }
    index.owner = std::move(copies);
  }

  const std::string& name_;
  Header header_;
  std::array<Bytes, sections> contents_;
};

}  // namespace

void write_index(const GenomeIndex& index, OutputFile& out) {
  std::string joined_names;
  for (const std::string& name : index.names) joined_names += name + '\n';
  const std::array<Bytes, sections> contents{
      std::as_bytes(std::span(joined_names)),
      std::as_bytes(std::span(index.starts)),
      std::as_bytes(std::span(index.code_of_byte)),
      index.symbols != nullptr ? std::as_bytes(index.symbols->bytes()) : Bytes(),
      std::as_bytes(index.code_words),
      std::as_bytes(index.unknown_words),
      std::as_bytes(index.table),
      std::as_bytes(index.positions)};
  Header header{.alphabet = static_cast<std::uint64_t>(index.alphabet), .table_letters = index.table_letters};
  std::ranges::copy(magic, header.signature.begin());
  std::ranges::transform(contents, header.bytes.begin(), &Bytes::size);
  header.checksum = checksum_of(header, contents, [](std::size_t, Bytes) {});

  out.write_raw(std::span<const Header>(&header, 1));
  for (const Bytes content : contents) {
    out.write_raw(content);
    out.write(std::string(padded(content.size()) - content.size(), '\0'));
  }
}

bool is_index_file(const std::string& path) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(path, absent)) return false;
  std::string head(magic.size(), '\0');
  const std::size_t count =
      std::ifstream(path, std::ios::binary).read(head.data(), std::ssize(head)).gcount();
  return count > 0 && head.substr(0, count) == magic.substr(0, count);
}

GenomeIndex open_index(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw InputError("cannot open {}: {}", path, std::strerror(errno));
  const std::size_t size = lseek(descriptor, 0, SEEK_END);
  void* memory = mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor, 0);
  const int cause = errno;
  close(descriptor);
  if (memory == MAP_FAILED)
    throw SystemError("cannot map {}: {}", path, std::strerror(cause));  // NOLINT(performance-no-int-to-ptr)
  const std::shared_ptr<void> mapping(memory, [size](void* start) { munmap(start, size); });
  return read_index({static_cast<const std::byte*>(memory), size}, mapping, path);
}

GenomeIndex read_index(Bytes bytes, std::shared_ptr<const void> owner, const std::string& name) {
  return IndexReader(bytes, name).read(std::move(owner));
}

}  // namespace nearmatch
