// Range minima in constant time: a sparse table over blocks of 32, and inside a block a bit mask of the
// suffix minima at each position. O(n) time to build; 4n + (n/8) log n bytes.
// sdsl's succinct structure is smaller but pays for it in every query, and the papers' running times are
// mostly these queries.
#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "algorithms/text/joined_text.hpp"

namespace nearmatch {

class RangeMinimum {
 public:
  RangeMinimum() = default;
  /// Refers to `values`, which must stay in place.
  explicit RangeMinimum(std::span<const Index> values);

  /// The least of values[first..last], both ends included.
  [[nodiscard]] Index operator()(std::size_t first, std::size_t last) const {
    const std::size_t first_block = first / block;
    const std::size_t last_block = last / block;
    if (first_block == last_block) return inside_block(first, last);
    const Index edges =
        std::min(inside_block(first, first | (block - 1)), inside_block(last_block * block, last));
    if (first_block + 1 == last_block) return edges;
    const unsigned level = std::bit_width(last_block - first_block - 1) - 1;
    const std::vector<Index>& minima = levels_[level];
    return std::min({edges, minima[first_block + 1], minima[last_block - (std::size_t{1} << level)]});
  }

  [[nodiscard]] std::size_t bytes() const;

 private:
  static constexpr std::size_t block = 32;

  [[nodiscard]] Index inside_block(std::size_t first, std::size_t last) const {
    return values_[first + std::countr_zero(suffix_minima_[last] >> (first % block))];
  }

  std::span<const Index> values_;
  std::vector<std::uint32_t> suffix_minima_;
  std::vector<std::vector<Index>> levels_;  ///< [l][b]: the minimum of 2^l blocks from block b
};

}  // namespace nearmatch
