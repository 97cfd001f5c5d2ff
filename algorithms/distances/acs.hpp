// The average common substring distance of Burstein et al., as section 1 of Thankachan et al., "Algorithmic
// framework for approximate matching under bounded edits", states it. With ACS(X, Y) the mean matching
// statistic,
//
//     (ln|Y| / ACS(X, Y) + ln|X| / ACS(Y, X)) / 2 - (ln|X| / ACS(X, X) + ln|Y| / ACS(Y, Y)) / 2
//
// ACS(X, X) is taken as if every letter matched itself: (|X| + 1) / 2 for one record.
#pragma once

#include <functional>
#include <optional>

#include "algorithms/matching_statistics/engine/engine.hpp"

namespace nearmatch {

struct PairDistance {
  std::size_t a;
  std::size_t b;
  /// Undefined if a sequence is empty or nothing matches.
  std::optional<double> distance;
};

/// From the matching statistics of each against the other.
std::optional<double> acs_distance(const Sequences& x, const Sequences& y, const MatchLengths& lengths);

/// The matching statistics of a pair in both directions. It is called from several threads.
using PairMethod = std::function<MatchLengths(const MatchingStatistics::Input&, Context&)>;
MatchLengths fastest_exact_method(const MatchingStatistics::Input& input, Context& context);

/// For each a < b, in order. A genome may have several records.
std::vector<PairDistance> pairwise_distances(const std::vector<Sequences>& genomes, std::size_t k,
                                             Metric metric, const PairMethod& method, Context& context);

/// Each record as a genome of its own.
std::vector<Sequences> separate_records(const Sequences& sequences);

}  // namespace nearmatch
