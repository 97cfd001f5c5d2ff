#include "algorithms/index/range_minimum.hpp"

namespace nearmatch {

RangeMinimum::RangeMinimum(std::span<const Index> values) : values_(values), suffix_minima_(values.size()) {
  std::vector<Index> minima;
  for (std::size_t begin = 0; begin < values.size(); begin += block) {
    const std::size_t end = std::min(values.size(), begin + block);
    std::uint32_t stack = 0;
    for (std::size_t i = begin; i < end; ++i) {
      while (stack != 0 && values[begin + std::bit_width(stack) - 1] >= values[i])
        stack ^= std::bit_floor(stack);
      stack |= std::uint32_t{1} << (i - begin);
      suffix_minima_[i] = stack;
    }
    minima.push_back(inside_block(begin, end - 1));
  }
  levels_.push_back(std::move(minima));
  for (std::size_t half = 1; levels_.back().size() > half; half *= 2) {
    const std::vector<Index>& below = levels_.back();
    std::vector<Index> level(below.size() - half);
    for (std::size_t b = 0; b < level.size(); ++b) level[b] = std::min(below[b], below[b + half]);
    levels_.push_back(std::move(level));
  }
}

std::size_t RangeMinimum::bytes() const {
  std::size_t total = bytes_of(suffix_minima_);
  for (const auto& level : levels_) total += bytes_of(level);
  return total;
}

}  // namespace nearmatch
