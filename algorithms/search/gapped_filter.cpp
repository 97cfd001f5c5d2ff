// Crochemore and Tischler, "Gapped Suffix Arrays: a New Index Structure for Fast Approximate Matching",
// section 3: each pair of fragments is one gapped pattern, found by one binary search, so no lists are
// merged. O(k m log n + C m) time for each pattern, with C candidates.
//
// The paper spells out k = 1. For any k, equal fragments lie 0 to k fragments apart, so the suffix array and
// k gapped ones serve every pair: O(kn) space, for patterns of one length.
#include "algorithms/index/suffix_search.hpp"
#include "algorithms/search/fragment_filter.hpp"

namespace nearmatch {
namespace {

class GappedFilter final : public FragmentFilter {
  void index(JoinedText text, Context& /*context*/) override { text_ = std::move(text); }

  void fit(Index m, Index k) override {
    const Fragments fragments(m, k);
    by_skipped_.clear();
    if (fragments.length == 0) return;
    const SuffixArray suffixes(text_);
    by_skipped_.push_back(suffixes.position);
    for (Index skipped = 1; skipped <= k; ++skipped)
      by_skipped_.push_back(sort_gapped_suffixes(suffixes, gap_over(skipped, fragments)));
  }

  void filter(const Fragments& fragments, Query& query) override {
    std::size_t listed = 0;
    for (Index first = 0; first < fragments.count; ++first) {
      const Index offset = fragments.start(first);
      for (Index second = first + 1; second < fragments.count; ++second) {
        const Index skipped = second - first - 1;
        const GappedPattern pair(query.pattern().first(fragments.end(second)).subspan(offset),
                                 gap_over(skipped, fragments));
        const Interval ranks = find_ranks(text_, by_skipped_[skipped], pair);
        for (const Index position : std::span(by_skipped_[skipped]).subspan(ranks.begin, ranks.size())) {
          if (position >= offset) verify({position - offset, first, second}, fragments, query);
        }
        listed += ranks.size();
      }
    }
    query.count("listed", listed);
  }

  static Gap gap_over(Index skipped, const Fragments& fragments) {
    return {fragments.length, skipped * fragments.length};
  }

  [[nodiscard]] const JoinedText& text() const override { return text_; }

  [[nodiscard]] std::size_t index_bytes() const override {
    return text_.bytes() + by_skipped_.size() * text_.size() * sizeof(Index);
  }

  JoinedText text_;
  std::vector<std::vector<Index>> by_skipped_;  ///< the suffixes, sorted for a gap of so many fragments
};

const Registrar<GappedFilter> registrar({
    .name = "gapped-filter",
    .summary = "finds each pair of k + 2 fragments in a gapped suffix array, and verifies",
    .source = crochemore_tischler("section 3"),
    .time = "O(k m log n + C m) per pattern, for C candidates",
    .space = "O(kn)",
    .supports = {only("metric", "hamming")},
    .refuses = refuse_mixed_lengths,
});

}  // namespace
}  // namespace nearmatch
