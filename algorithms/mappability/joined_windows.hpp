// What the paper's algorithms share: they count on a JoinedText that holds both strands.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "algorithms/index/suffix_array.hpp"
#include "algorithms/mappability/problem.hpp"

namespace nearmatch {

/// The paper, for a registration.
std::string alzamel_et_al(std::string_view part);

inline JoinedText join_strands(const Mappability::Input& input) {
  return JoinedText({&input.text}, input.both_strands);
}

/// For each position, whether a window starts there.
std::vector<bool> window_starts(const JoinedText& text, std::size_t m);

/// Adds to each position the number of other windows equal to its own. O(n).
void count_equal_windows(const SuffixArray& suffixes, std::size_t m, std::span<Index> counts);

/// The forward strand's share of counts that are indexed by joined position.
Mappability::Output forward_counts(const Mappability::Input& input, const JoinedText& text,
                                   std::span<const Index> counts);

}  // namespace nearmatch
