// Suffix array by libdivsufsort; LCP array after Kasai et al., "Linear-time longest-common-prefix
// computation in suffix arrays and its applications". O(n log n) time at worst, 4n bytes per array.
#pragma once

#include <span>
#include <vector>

#include "algorithms/text/joined_text.hpp"

namespace nearmatch {

/// The ranks [begin, end).
struct Interval {
  Index begin = 0;
  Index end = 0;

  [[nodiscard]] Index size() const { return end - begin; }
  [[nodiscard]] bool empty() const { return begin == end; }
  bool operator==(const Interval&) const = default;
};

/// Every suffix's start, in lexicographic order. Rank 0 is the sentinel.
std::vector<Index> sort_suffixes(const JoinedText& text);

std::vector<Index> invert(std::span<const Index> permutation);

struct SuffixArray {
  SuffixArray() = default;
  explicit SuffixArray(const JoinedText& text);

  std::vector<Index> position;  ///< by rank
  std::vector<Index> rank;      ///< by position
  /// Matching letters shared by ranks r - 1 and r; 0 at rank 0. Stops at an N or a border.
  std::vector<Index> lcp;

  [[nodiscard]] Index size() const { return static_cast<Index>(position.size()); }
  [[nodiscard]] std::size_t bytes() const { return bytes_of(position, rank, lcp); }

  /// Calls `visit(Interval)` on each maximal run of ranks that share `length` letters, single ranks too.
  template <class Visit>
  void for_each_run(std::size_t length, Visit visit) const {
    for (Index begin = 0, end = 1; begin < size(); begin = end++) {
      while (end < size() && lcp[end] >= length) ++end;
      visit(Interval{begin, end});
    }
  }
};

}  // namespace nearmatch
