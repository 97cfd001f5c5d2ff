// A lossless test, on their surroundings alone, of which occurrences of a seed can lie in a match of the
// window that the seed was cut from. One occurrence goes in each vector lane.
#pragma once

#include "algorithms/matching_statistics/engine/gram_index.hpp"
#include "algorithms/text/metric.hpp"

namespace nearmatch {

struct WindowTest {
  Surroundings seed;
  std::size_t left;   ///< the window's letters before the seed's start
  std::size_t right;  ///< and from there on
  std::size_t k;
  Metric metric;
};

/// Lists the entries of [first, last) that pass, and returns how many. `passed` needs room for all of them
/// and `GramIndex::padding` more.
std::size_t filter_entries(const GramIndex& index, std::size_t first, std::size_t last,
                           const WindowTest& test, std::uint64_t* passed);

}  // namespace nearmatch
