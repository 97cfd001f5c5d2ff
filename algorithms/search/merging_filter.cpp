// The conventional filter that Crochemore and Tischler, "Gapped Suffix Arrays: a New Index Structure for Fast
// Approximate Matching", section 3, set out to beat. One suffix array lists each fragment's occurrences, and
// the lists are merged. O(m log n + L log L + C m) time for each pattern, with L positions listed and C
// candidates; O(n) space.
//
// All lists are merged at once by one sort, where the paper merges each pair.
#include "algorithms/core/vector_sort.hpp"
#include "algorithms/index/suffix_search.hpp"
#include "algorithms/search/fragment_filter.hpp"

namespace nearmatch {
namespace {

class MergingFilter final : public FragmentFilter {
  void index(JoinedText text, Context& /*context*/) override { suffixes_ = SortedSuffixes(std::move(text)); }

  void filter(const Fragments& fragments, Query& query) override {
    list_fragments(fragments, query.pattern());
    query.count("listed", votes_.size());
    vector_sort(votes_);
    for (std::size_t first = 0, next = 1; first < votes_.size(); first = next++) {
      const auto start = static_cast<Index>(votes_[first] >> 32);
      while (next < votes_.size() && votes_[next] >> 32 == start) ++next;
      // Only the first pair at a place can report it.
      if (next - first >= 2)
        verify({start, static_cast<Index>(votes_[first]), static_cast<Index>(votes_[first + 1])}, fragments,
               query);
    }
  }

  void list_fragments(const Fragments& fragments, std::span<const Symbol> pattern) {
    votes_.clear();
    for (Index fragment = 0; fragment < fragments.count; ++fragment) {
      const Index offset = fragments.start(fragment);
      const Interval ranks = suffixes_.find(pattern.first(fragments.end(fragment)).subspan(offset));
      for (const Index position : suffixes_.positions(ranks)) {
        if (position >= offset) votes_.push_back(std::uint64_t{position - offset} << 32 | fragment);
      }
    }
  }

  [[nodiscard]] const JoinedText& text() const override { return suffixes_.text; }
  [[nodiscard]] std::size_t index_bytes() const override { return suffixes_.bytes(); }

  SortedSuffixes suffixes_;
  std::vector<std::uint64_t> votes_;  ///< the pattern's start in the high half, the fragment in the low
};

const Registrar<MergingFilter> registrar({
    .name = "merging-filter",
    .summary = "merges the occurrence lists of k + 2 fragments, and verifies where two agree",
    .source = crochemore_tischler("section 3, the conventional scheme"),
    .time = "O(m log n + L log L + C m) per pattern, for L positions listed and C candidates",
    .space = "O(n)",
    .supports = {only("metric", "hamming")},
});

}  // namespace
}  // namespace nearmatch
