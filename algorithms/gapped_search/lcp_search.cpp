// Crochemore and Tischler, "Gapped Suffix Arrays: a New Index Structure for Fast Approximate Matching",
// section 4.2: binary search that the gLCP array keeps from matching any letter of the pattern twice.
// O(m - g1 + log n + occ) time for each pattern, O(n) space.
//
// The paper gives no details. These are those of Manber and Myers, "Suffix arrays: a new method for on-line
// string searches", with range minima over gLCP in place of their two tables.
#include "algorithms/gapped_search/gapped_index.hpp"
#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

class LcpSearch final : public GappedIndex {
  /// The ranks still open, and how many letters the pattern shares with the suffixes just outside them.
  struct Bracket {
    Interval open;
    Index shared_before = 0;
    Index shared_after = 0;
  };

  void index(Gap gap, Counters& /*counters*/) override {
    const Lce lce(text());
    suffixes_ = sort_gapped_suffixes(lce.suffixes(), gap);
    lcp_ = gapped_lcp(lce, suffixes_, gap);
    minimum_ = RangeMinimum(lcp_);
  }

  void find(const GappedPattern& pattern, std::vector<Index>& starts) override {
    const std::size_t length = pattern.head().size() + pattern.tail().size();
    const Bracket first = find_first(pattern);
    if (first.shared_after < length) return;
    Index rank = first.open.end;
    do {
      starts.push_back(suffixes_[rank]);
    } while (++rank < suffixes_.size() && lcp_[rank] >= length);
  }

  /// Closes in on the first suffix that does not sort before the pattern.
  Bracket find_first(const GappedPattern& pattern) {
    Bracket bracket{{0, text().size()}};
    while (!bracket.open.empty()) {
      const Index middle = bracket.open.begin + bracket.open.size() / 2;
      const GappedPattern::Comparison found = place(pattern, middle, bracket);
      if (found.order < 0) {
        bracket.open.begin = middle + 1;
        bracket.shared_before = found.shared;
      } else {
        bracket.open.end = middle;
        bracket.shared_after = found.shared;
      }
    }
    return bracket;
  }

  /// Reads the text only if `middle` and the pattern part from the closer neighbour at the same letter.
  GappedPattern::Comparison place(const GappedPattern& pattern, Index middle, const Bracket& bracket) {
    if (bracket.shared_before == bracket.shared_after)
      return compare(pattern, suffixes_[middle], bracket.shared_before);
    const bool before_is_closer = bracket.shared_before > bracket.shared_after;
    const int closer_side = before_is_closer ? -1 : 1;
    const Index with_pattern = std::max(bracket.shared_before, bracket.shared_after);
    const Index with_middle =
        before_is_closer ? minimum_(bracket.open.begin, middle) : minimum_(middle + 1, bracket.open.end);
    if (with_middle > with_pattern) return {with_pattern, closer_side};
    if (with_middle < with_pattern) return {with_middle, -closer_side};
    return compare(pattern, suffixes_[middle], with_pattern);
  }

  [[nodiscard]] std::size_t index_bytes() const override {
    return text().bytes() + bytes_of(suffixes_, lcp_) + minimum_.bytes();
  }

  std::vector<Index> suffixes_;
  std::vector<Index> lcp_;
  RangeMinimum minimum_;
};

const Registrar<LcpSearch> registrar({
    .name = "lcp-search",
    .summary = "binary search in the gapped suffix array, sped up by the gapped LCP array",
    .source = crochemore_tischler("sections 4.2 and 4.4"),
    .time = "O(m - g1 + log n + occ) per pattern",
    .space = "O(n)",
});

}  // namespace
}  // namespace nearmatch
