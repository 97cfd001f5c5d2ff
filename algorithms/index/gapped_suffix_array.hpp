// Crochemore and Tischler, "Gapped Suffix Arrays: a New Index Structure for Fast Approximate Matching",
// section 4: the suffixes in the order they have when their letters [g0, g0 + g1) are ignored.
// O(n) time and space, given the suffix array.
//
// Departures from the paper:
// - GRANK[r] counts the ranks 1..r whose LCP is below g0; as printed it is r or 0.
// - The third case of gLCP takes the minimum of LCP[p+1..q], and gLCP[0] is set first.
// - Suffixes are dealt into their groups in HRANK order, which the suffix array already gives; this is
//   the two-stage radix sort with its first stage saved.
#pragma once

#include <vector>

#include "algorithms/index/lce.hpp"

namespace nearmatch {

struct Gap {
  Index start = 0;   ///< g0
  Index length = 0;  ///< g1

  [[nodiscard]] std::size_t end() const { return std::size_t{start} + length; }
};

/// Suffix starts in gapped order. Suffixes that share g0 letters take the same ranks as in `suffixes`.
/// A gap may cover a border: callers check that a window lies in one record.
std::vector<Index> sort_gapped_suffixes(const SuffixArray& suffixes, Gap gap);

/// The matching letters, gap not counted, that each gapped suffix shares with the one before it.
std::vector<Index> gapped_lcp(const Lce& lce, std::span<const Index> gapped_suffixes, Gap gap);

}  // namespace nearmatch
