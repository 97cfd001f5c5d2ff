// Our two exact methods for matching statistics, and the choice between them.
#pragma once

#include <optional>

#include "algorithms/matching_statistics/problem.hpp"

namespace nearmatch {

enum class Directions { x_only, both };

struct MatchLengths {
  MatchingStatistics::Output of_x;
  MatchingStatistics::Output of_y;  ///< Y against X, if both directions were asked for
};

MatchLengths scan_diagonals(const MatchingStatistics::Input& input, Directions directions,
                            const Context& context);
/// What that would cost, in the unit of `budget` below: about a nanosecond.
double cost_of_scan(const MatchingStatistics::Input& input, Directions directions);

/// Gives up as soon as it is set to cost more than `budget`.
std::optional<MatchingStatistics::Output> extend_seeds(const MatchingStatistics::Input& input, double budget,
                                                       Context& context);

/// Seeds, unless they turn out dearer than the scan.
MatchLengths match_lengths(const MatchingStatistics::Input& input, Directions directions, Context& context);

}  // namespace nearmatch
