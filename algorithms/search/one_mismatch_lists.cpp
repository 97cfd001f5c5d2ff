// Crochemore, Langiu and Rahman, "Indexing a sequence for mapping reads with a single mismatch", Algorithm 1:
// for each position j of the pattern, intersect the occurrences of what precedes j with those of what
// follows it. The lists come from a suffix array. O(m^2 log n + L) time for lists of L positions in all,
// which is about n / sigma on random text and mn at worst. O(n) space.
//
// The empty word occurs everywhere, so its list is never made. The paper's Table 1 ends that list one
// position early, which would lose a mismatch on the text's last letter.
#include "algorithms/index/suffix_search.hpp"
#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

class OneMismatchLists final : public JoinedSearch {
  void index(JoinedText text, Context& /*context*/) override {
    suffixes_ = SortedSuffixes(std::move(text));
    is_marked_.assign(suffixes_.text.size(), false);
  }

  void find(Query& query) override {
    const std::vector<Interval> prefixes = suffixes_.find_prefixes(query.pattern());
    std::size_t listed = 0;
    for (Index j = 0; j < query.m() && !prefixes[j].empty(); ++j) {
      const auto before = suffixes_.positions(prefixes[j]);
      const auto after = suffixes_.positions(suffixes_.find(query.pattern().subspan(j + 1)));
      if (after.empty()) continue;
      if (j + 1 == query.m()) {
        for (const Index start : before) report(start, j, query);
        listed += before.size();
      } else if (j == 0) {
        for (const Index next : after) {
          if (next > 0) report(next - 1, j, query);
        }
        listed += after.size();
      } else {
        intersect(before, after, j, query);
        listed += before.size() + after.size();
      }
    }
    query.count("listed", listed);
  }

  void intersect(std::span<const Index> before, std::span<const Index> after, Index j, Query& query) {
    for (const Index start : before) is_marked_[start] = true;
    for (const Index next : after) {
      if (next > j && is_marked_[next - j - 1]) report(next - j - 1, j, query);
    }
    for (const Index start : before) is_marked_[start] = false;
  }

  /// An exact occurrence turns up for every j, and is kept for the first.
  void report(Index start, Index j, Query& query) const {
    const bool is_exact = JoinedText::match(suffixes_.text[start + j], query.pattern()[j]);
    if (!is_exact || j == 0) query.report(start, is_exact ? 0 : 1);
  }

  [[nodiscard]] std::size_t index_bytes() const override { return suffixes_.bytes(); }

  SortedSuffixes suffixes_;
  std::vector<bool> is_marked_;
};

const Registrar<OneMismatchLists> registrar({
    .name = "one-mismatch-lists",
    .summary = "for each mismatch position, intersects the occurrences of the two sides",
    .source = crochemore_langiu_rahman("Algorithm 1"),
    .time = "O(m^2 log n + mn) per pattern",
    .space = "O(n)",
    .supports = {only("k", 1), only("metric", "hamming")},
});

}  // namespace
}  // namespace nearmatch
