// Letters as two bits each, 32 to a word with the first at the top, so that words compare like strings.
#pragma once

#include <bit>
#include <cstdint>

namespace nearmatch {

constexpr std::size_t letters_per_word = 32;

/// The bits of a word's first `count` letters, for any count.
constexpr std::uint64_t first_letters(std::size_t count) {
  return count >= letters_per_word ? ~std::uint64_t{0} : ~(~std::uint64_t{0} >> (2 * count));
}

/// The lower bit of each letter that is not 0.
constexpr std::uint64_t nonzero_letters(std::uint64_t word) {
  return (word | word >> 1) & 0x5555555555555555;
}

/// A view of packed letters. They start one word in, and two spare words follow them, so that a word may be
/// read from any position between -32 and their end.
class TwoBit {
 public:
  static constexpr std::size_t words_for(std::size_t letters) { return letters / letters_per_word + 3; }
  /// Where the first letter goes.
  static std::uint64_t* first_word(std::uint64_t* words) { return words + 1; }

  TwoBit() = default;
  explicit TwoBit(const std::uint64_t* words) : words_(words) {}

  [[nodiscard]] std::uint64_t word_at(std::size_t position) const {
    __extension__ using Pair = unsigned __int128;
    const std::uint64_t* word = address(position);
    return (static_cast<Pair>(word[0]) << 64 | word[1]) << (2 * (position % letters_per_word)) >> 64;
  }
  [[nodiscard]] std::uint64_t word_before(std::size_t position) const {
    return word_at(position - letters_per_word);
  }
  [[nodiscard]] unsigned operator[](std::size_t position) const {
    return *address(position) >> (62 - 2 * (position % letters_per_word)) & 3;
  }
  void prefetch(std::size_t position) const { __builtin_prefetch(address(position)); }

 private:
  [[nodiscard]] const std::uint64_t* address(std::size_t position) const {
    return words_ + (position + letters_per_word) / letters_per_word;
  }

  const std::uint64_t* words_ = nullptr;
};

}  // namespace nearmatch
