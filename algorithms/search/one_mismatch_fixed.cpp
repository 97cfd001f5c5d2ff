// Crochemore, Langiu and Rahman, "Indexing a sequence for mapping reads with a single mismatch", section 4:
// the index for one pattern length m. Each window is a point: its rank read forwards and its rank read
// backwards. The windows that match but for position j lie in one rectangle. Section 4.3 splits it around
// the exact occurrences so that each hit is found once, and section 4.4 then leaves those out.
// O(m log n) time for the intervals, and at most 2m rectangles; index/grid.hpp has their cost. The paper's
// O(m log log n + K) needs a faster grid and a child table.
//
// The paper leaves the split undefined for a pattern without an exact occurrence. There is none then.
#include "algorithms/index/grid.hpp"
#include "algorithms/index/suffix_search.hpp"
#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

class OneMismatchFixed final : public JoinedSearch {
  void index(JoinedText text, Context& context) override {
    backward_ = SortedSuffixes(text.reversed());
    forward_ = SortedSuffixes(std::move(text));
    grid_kind_ = context.options.string("grid");
    splits_ = context.options.flag("split");
  }

  /// Algorithm 2.
  void fit(Index m, Index /*k*/) override {
    const JoinedText& text = forward_.text;
    const std::vector<Index> backward_rank = invert(backward_.position);
    std::vector<Index> rows(text.size());
    std::ranges::transform(forward_.position, rows.begin(), [&](Index start) {
      return text.holds_window(start, m) ? backward_rank[mirror(start, m)] : Grid::no_row;
    });
    grid_ = make_grid(grid_kind_, std::move(rows));
  }

  /// Algorithm 3.
  void find(Query& query) override {
    const Index m = query.m();
    const std::vector<Symbol> reversed(query.pattern().rbegin(), query.pattern().rend());
    const std::vector<Interval> prefixes = forward_.find_prefixes(query.pattern());
    const std::vector<Interval> suffixes = backward_.find_prefixes(reversed);
    const Interval exact = prefixes[m];

    std::size_t rectangles = 0;
    std::size_t points = 0;
    for (Index j = 0; j < m; ++j) {
      const auto search = [&](Interval columns) {
        if (columns.empty() || suffixes[m - 1 - j].empty()) return;
        ++rectangles;
        points += report_rectangle(columns, suffixes[m - 1 - j], j, query);
      };
      if (splits_ && !exact.empty()) {
        search({prefixes[j].begin, exact.begin});
        search({exact.end, prefixes[j].end});
      } else {
        search(prefixes[j]);
      }
    }
    if (query.reports(0)) {
      for (const Index start : forward_.positions(exact)) query.report(start, 0);
      points += exact.size();
    }
    query.count("rectangles", rectangles);
    query.count("points", points);
  }

  /// Reports the windows that mismatch at j, and gives the number of points.
  std::size_t report_rectangle(Interval columns, Interval rows, Index j, Query& query) {
    found_.clear();
    grid_->report(columns, rows, found_);
    for (const Index row : found_) {
      const Index start = mirror(backward_.position[row], query.m());
      if (splits_ || !JoinedText::match(forward_.text[start + j], query.pattern()[j])) query.report(start, 1);
    }
    return found_.size();
  }

  /// Where a window starts when the text is read the other way.
  [[nodiscard]] Index mirror(Index start, Index m) const { return forward_.text.size() - 2 - start - m; }

  [[nodiscard]] std::size_t index_bytes() const override {
    return forward_.bytes() + backward_.bytes() + (grid_ ? grid_->bytes() : 0);
  }

  SortedSuffixes forward_;
  SortedSuffixes backward_;
  std::string grid_kind_;
  bool splits_ = true;
  std::unique_ptr<Grid> grid_;
  std::vector<Index> found_;
};

const Registrar<OneMismatchFixed> registrar({
    .name = "one-mismatch-fixed",
    .summary = "two suffix arrays and a grid of windows, for patterns of one length",
    .source = crochemore_langiu_rahman("section 4"),
    .time = "O((m + occ) log n) per pattern on the wavelet tree",
    .space = "O(n); O(n log n) with the range tree",
    .supports = {only("k", 1), only("metric", "hamming")},
    .options = {grid_option(),
                Setting::flag("split", "keep exact occurrences out of the rectangles, as in section 4.3",
                              true)},
    .refuses = refuse_mixed_lengths,
});

}  // namespace
}  // namespace nearmatch
