// The longest common substring with k differences, from the matching statistics.
#pragma once

#include "algorithms/matching_statistics/problem.hpp"

namespace nearmatch {

/// Positions count through the records end to end.
struct LongestMatch {
  std::size_t length;  ///< in letters of X
  std::size_t x;
  std::size_t y;
};

/// The first in X, and then the first in Y. Neither may be empty, and `lengths` must not exceed the truth.
LongestMatch longest_match(const MatchingStatistics::Input& input, const MatchingStatistics::Output& lengths);

}  // namespace nearmatch
