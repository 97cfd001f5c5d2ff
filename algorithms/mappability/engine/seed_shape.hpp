#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace nearmatch {

/// Seeds of `length` letters at every `step`-th position, so that each window holds k + 1 disjoint ones.
struct SeedShape {
  SeedShape(std::size_t m, std::size_t k)
      : length(std::min<std::size_t>(32, (m + 1) / (k + 2))),
        step((m - length + 1) / (k + 1)),
        flanks(m - length) {}

  std::size_t length;
  std::size_t step;
  std::size_t flanks;  ///< a window's letters outside a seed, on both sides together
};

/// An occurrence of a seed, standing for `weight` with the same flanks.
struct SeedOccurrence {
  std::size_t position;
  std::uint32_t room_left;  ///< the letters of the flank that its record holds
  std::uint32_t room_right;
  std::uint32_t weight;
};

}  // namespace nearmatch
