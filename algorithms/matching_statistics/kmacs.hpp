#pragma once

#include "algorithms/matching_statistics/problem.hpp"

namespace nearmatch {

constexpr const char* kmacs_source =
    "Leimeister and Morgenstern, \"kmacs: the k-mismatch average common substring approach to alignment-free "
    "sequence comparison\"";

/// A lower bound on L, which is L itself for k = 0.
MatchingStatistics::Output kmacs_lengths(const MatchingStatistics::Input& input);

}  // namespace nearmatch
