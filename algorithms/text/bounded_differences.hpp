// Parameters that the problems on approximate common prefixes share.
#pragma once

#include "algorithms/text/metric.hpp"

namespace nearmatch {

inline Setting differences_parameter() {
  return Setting::integer("k", "differences allowed").at_most(1e9).tested_with({0, 1, 1, 1, 2, 2, 2, 3, 7});
}

inline Setting min_length_parameter() {
  return Setting::integer("min_length", "the shortest match to report")
      .at_least(1)
      .at_most(1e9)
      .tested_with({1, 2, 4, 6, 9, 14});
}

/// The fewest letters of B that `length` letters of A can match; 0 if they can all be deleted.
constexpr std::size_t shortest_partner(std::size_t length, std::size_t k, Metric metric) {
  return metric == Metric::hamming ? length : length - std::min(length, k);
}

}  // namespace nearmatch
