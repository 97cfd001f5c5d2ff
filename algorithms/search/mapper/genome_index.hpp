// The mapper's index: every position, sorted by its next 32 letters, behind a table of the first few.
// O(n log n) time to build; at most 5.9 bytes per base of DNA.
//
// Letters are two-bit codes, with N taken for A. Other alphabets are folded onto four codes and keep their
// symbols beside them. Equal strings thus have equal codes, and what the index finds must be verified.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "algorithms/search/mapper/two_bit.hpp"
#include "algorithms/text/sequences.hpp"

namespace nearmatch {

struct GenomeIndex {
  static constexpr std::size_t most_letters = UINT32_MAX;

  /// Throws InputError for more than `most_letters`. A text that is not DNA must outlive its index.
  static GenomeIndex build(const Sequences& text);

  Alphabet alphabet = Alphabet::dna;
  std::vector<std::string> names;
  std::vector<std::size_t> starts;  ///< of each record, then the end
  unsigned table_letters = 0;
  std::array<std::uint8_t, 256> code_of_byte{};
  std::span<const std::uint64_t> code_words;
  std::span<const std::uint64_t> unknown_words;  ///< in the same layout: 1 for an N
  std::span<const std::uint32_t> table;          ///< where the positions with each prefix begin, then the end
  std::span<const std::uint32_t> positions;      ///< all but those followed by 32 Ns
  const Sequences* symbols = nullptr;            ///< unless DNA
  std::shared_ptr<const void> owner;             ///< of the memory that the spans refer to

  [[nodiscard]] TwoBit codes() const { return TwoBit(code_words.data()); }
  [[nodiscard]] TwoBit unknown() const { return TwoBit(unknown_words.data()); }
  [[nodiscard]] std::size_t size() const { return starts.back(); }
  [[nodiscard]] std::size_t records() const { return names.size(); }
  [[nodiscard]] std::uint32_t record_at(std::size_t position) const {
    return std::upper_bound(starts.begin() + 1, starts.end() - 1, position) - starts.begin() - 1;
  }
  [[nodiscard]] unsigned code_of(Symbol symbol) const {
    return symbol < code_of_byte.size() ? code_of_byte[symbol] : symbol % 4;
  }

  /// Packs the letters [begin, end) of sequences in this alphabet into zeroed words, 32 to a word.
  void pack(const Sequences& sequences, std::size_t begin, std::size_t end, std::uint64_t* codes,
            std::uint64_t* unknown) const;
  /// Replaces `letters` with those in [begin, end).
  void unpack(std::size_t begin, std::size_t end, std::vector<Symbol>& letters) const;
  [[nodiscard]] Sequences text() const;
  [[nodiscard]] std::size_t bytes() const {
    return bytes_of(starts, code_words, unknown_words, table, positions);
  }
};

}  // namespace nearmatch
