#include "algorithms/search/mapper/genome_index.hpp"

#include <cstring>
#include <utility>

#include "algorithms/core/error.hpp"
#include "algorithms/core/parallel.hpp"
#include "algorithms/core/vector_sort.hpp"

namespace nearmatch {
namespace {

/// Positions are first dealt out by this many letters, into parts that are sorted inside the cache.
constexpr unsigned most_part_letters = 6;

struct Storage {
  LargeVector<std::uint64_t> codes;
  LargeVector<std::uint64_t> unknown;
  LargeVector<std::uint32_t> table;
  LargeVector<std::uint32_t> positions;
};

/// The two lowest bits of each byte, the first byte's at the top of 16.
std::uint64_t gather_pairs(std::uint64_t octet) {
  octet = __builtin_bswap64(octet) & 0x0303030303030303;
  octet = (octet | octet >> 6) & 0x000f000f000f000f;
  octet = (octet | octet >> 12) & 0x000000ff000000ff;
  return (octet | octet >> 24) & 0xffff;
}

class Sorter {
 public:
  Sorter(const GenomeIndex& index, Storage& storage)
      : index_(index),
        storage_(storage),
        part_letters_(std::clamp<unsigned>(index.table_letters, 6, most_part_letters + 5) - 5),
        chunk_letters_(index.size() / (4 * thread_count()) + 1) {}

  void run() {
    const std::vector<std::uint32_t> part_starts = deal_into_parts();
    storage_.table.resize((std::size_t{1} << 2 * index_.table_letters) + 1);
    storage_.table.back() = part_starts.back();
    parallel_for(part_starts.size() - 1, 16, [&](std::size_t first, std::size_t last) {
      std::vector<KeyedValue> keyed;

      for (std::size_t part = first; part < last; ++part)
        sort_part(part, part_starts[part], part_starts[part + 1], keyed);
    });
  }

 private:
  /// Calls `action(count, position)` with the count that the chunk keeps for the position's part.
  template <class Action>
  void for_each_position(std::vector<std::vector<std::uint32_t>>& counts, Action action) const {
    parallel_for(index_.size(), chunk_letters_, [&](std::size_t begin, std::size_t end) {
      std::uint32_t* own = counts[begin / chunk_letters_].data();
      const TwoBit codes = index_.codes();
      const TwoBit unknown = index_.unknown();
      const unsigned shift = 64 - 2 * part_letters_;
      for (std::size_t position = begin; position < end; ++position) {
        const std::uint64_t key = codes.word_at(position);
        if (key != 0 || unknown.word_at(position) != nonzero_letters(~key))
          action(own[key >> shift], position);
      }
    });
  }

  std::vector<std::uint32_t> deal_into_parts() {
    const std::size_t parts = std::size_t{1} << 2 * part_letters_;
    std::vector counts(4 * thread_count(), std::vector<std::uint32_t>(parts));
    for_each_position(counts, [](std::uint32_t& count, std::size_t) { ++count; });
    std::vector<std::uint32_t> starts(parts + 1);
    for (std::size_t part = 0; part < parts; ++part) {
      starts[part + 1] = starts[part];
      for (auto& own : counts) starts[part + 1] += std::exchange(own[part], starts[part + 1]);
    }
    storage_.positions.resize(starts.back());
    for_each_position(counts,
                      [positions = storage_.positions.data()](std::uint32_t& next, std::size_t position) {
                        __builtin_prefetch(positions + next + 16, 1);
                        positions[next++] = static_cast<std::uint32_t>(position);
                      });
    return starts;
  }

  void sort_part(std::size_t part, std::uint32_t begin, std::uint32_t end, std::vector<KeyedValue>& keyed) {
    constexpr std::size_t lookahead = 32;
    const TwoBit codes = index_.codes();
    const std::span positions(storage_.positions.data() + begin, end - begin);
    keyed.resize(positions.size());
    for (std::size_t i = 0; i < positions.size(); ++i) {
      codes.prefetch(positions[std::min(i + lookahead, positions.size() - 1)]);
      keyed[i] = {.value = positions[i], .key = codes.word_at(positions[i])};
    }
    vector_sort(keyed);

    const std::size_t entries = std::size_t{1} << 2 * (index_.table_letters - part_letters_);
    std::uint32_t* table = storage_.table.data();
    for (std::size_t i = 0; i < positions.size(); ++i) {
      positions[i] = static_cast<std::uint32_t>(keyed[i].value);
      ++table[keyed[i].key >> (64 - 2 * index_.table_letters)];
    }
    for (std::uint32_t& entry : std::span(table + part * entries, entries))
      begin += std::exchange(entry, begin);
  }

  const GenomeIndex& index_;
  Storage& storage_;
  unsigned part_letters_;
  std::size_t chunk_letters_;
};

}  // namespace

GenomeIndex GenomeIndex::build(const Sequences& text) {
  if (text.size() > most_letters)
    throw InputError("the index holds up to {} letters, not {}; split the genome", most_letters, text.size());
  const auto storage = std::make_shared<Storage>();
  GenomeIndex index{.alphabet = text.alphabet(), .starts = {0}, .table_letters = 1, .owner = storage};
  for (std::size_t record = 0; record < text.records(); ++record) {
    index.names.push_back(text.name(record));
    index.starts.push_back(text.end(record));
  }
  // Between 3 and 12 positions for each entry.
  while (std::size_t{12} << 2 * index.table_letters <= text.size()) ++index.table_letters;
  if (text.alphabet() == Alphabet::text) index.symbols = &text;
  const std::vector<Symbol> symbols =
      index.symbols != nullptr ? text.distinct_symbols() : std::vector<Symbol>{0, 1, 2, 3};
  for (std::size_t rank = 0; rank < symbols.size() && symbols[rank] < index.code_of_byte.size(); ++rank) {
    index.code_of_byte[symbols[rank]] = rank % 4;
  }

  storage->codes.resize(TwoBit::words_for(text.size()));
  storage->unknown.resize(storage->codes.size());
  parallel_for(text.size(), letters_per_word << 14, [&](std::size_t begin, std::size_t end) {
    const std::size_t word = begin / letters_per_word;
    index.pack(text, begin, end, TwoBit::first_word(storage->codes.data()) + word,
               TwoBit::first_word(storage->unknown.data()) + word);
  });
  index.code_words = storage->codes;
  index.unknown_words = storage->unknown;
  Sorter(index, *storage).run();
  index.table = storage->table;
  index.positions = storage->positions;
  return index;
}

void GenomeIndex::pack(const Sequences& sequences, std::size_t begin, std::size_t end, std::uint64_t* codes,
                       std::uint64_t* unknown) const {
  const bool is_dna = alphabet == Alphabet::dna;
  std::size_t i = 0;
  for (; is_dna && begin + i + 8 <= end; i += 8) {
    std::uint64_t octet = 0;
    std::memcpy(&octet, &sequences.bytes()[begin + i], sizeof octet);
    const unsigned shift = 48 - 2 * (i % letters_per_word);
    codes[i / letters_per_word] |= gather_pairs(octet) << shift;
    unknown[i / letters_per_word] |= gather_pairs(octet >> 2) << shift;
  }
  for (; begin + i < end; ++i) {
    const Symbol symbol = sequences[begin + i];
    const unsigned shift = 62 - 2 * (i % letters_per_word);
    codes[i / letters_per_word] |= std::uint64_t{code_of(symbol)} << shift;
    unknown[i / letters_per_word] |= std::uint64_t{is_dna && symbol == dna_n} << shift;
  }
}

void GenomeIndex::unpack(std::size_t begin, std::size_t end, std::vector<Symbol>& letters) const {
  letters.resize(end - begin);
  if (symbols != nullptr) {
    for (std::size_t i = 0; i < letters.size(); ++i) letters[i] = (*symbols)[begin + i];
    return;
  }
  for (std::size_t done = 0; done < letters.size(); done += letters_per_word) {
    std::uint64_t word = codes().word_at(begin + done);
    std::uint64_t ns = unknown().word_at(begin + done);
    for (std::size_t i = done; i < std::min(letters.size(), done + letters_per_word);
         ++i, word <<= 2, ns <<= 2) {
      letters[i] = ns >> 62 != 0 ? dna_n : word >> 62;
    }
  }
}

Sequences GenomeIndex::text() const {
  Sequences text(alphabet);
  std::vector<Symbol> letters;
  for (std::size_t record = 0; record < records(); ++record) {
    unpack(starts[record], starts[record + 1], letters);
    text.add_record(names[record], letters);
  }
  return text;
}

}  // namespace nearmatch
