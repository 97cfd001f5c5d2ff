// The vector kernel of SlicedFlanks: slides a window over one anchor and a block of other occurrences.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace nearmatch {

/// One bit for each occurrence of a block.
struct alignas(64) BitRow {
  static constexpr std::size_t size = 8;
  std::array<std::uint64_t, size> words;
};

/// An anchor, as the rows of a block that its letters select.
struct SlidingWindow {
  static constexpr std::size_t counter_bits = 8;

  struct Letter {
    std::uint32_t same;    ///< the row of those that have this letter here
    std::uint32_t inside;  ///< the row of those whose record reaches here
  };

  std::size_t k;
  bool exactly;
  std::size_t step;  ///< between sampled seeds
  std::vector<Letter> seed;
  /// The flanks run away from the seed, and are shorter than 2^counter_bits.
  std::vector<Letter> left;
  std::vector<Letter> right;
};

/// Adds to `totals[i]`, word by word, the occurrences that match the window with i letters of the left flank
/// and share no earlier sampled seed with it. Each counts 2 to the power of its word of `exponents`.
void count_sliding_matches(const SlidingWindow& window, std::span<const BitRow> block,
                           const BitRow& exponents, std::span<BitRow> totals);

}  // namespace nearmatch
