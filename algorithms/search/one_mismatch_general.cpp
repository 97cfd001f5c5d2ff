// Crochemore, Langiu and Rahman, "Indexing a sequence for mapping reads with a single mismatch", section 5:
// the index for patterns of any length. Each position t is a point: the rank of the text from t on, and the
// rank of the text before t read backwards. The hits with the letter c for the pattern's at j lie in one
// rectangle. The intervals take O(sigma m) backward steps on two FM-indexes (section 5.4), or
// O(sigma m^2 log n) time on two suffix arrays (section 5.3). index/grid.hpp has the cost of a rectangle.
//
// Departures from the paper:
// - Section 5.6 cuts the exact occurrences out of one rectangle for each j. They are not adjacent there, so
//   the cut loses hits (text aba, pattern aa). A rectangle for each other letter never holds them. That makes
//   (sigma - 1) m rectangles, so Theorem 2 stands for constant alphabets only.
// - The empty prefix has a rank, j runs up to m, and the forward rank is always the column.
// - The BWT has a terminator, or matches would wrap round the text's end.
#include "algorithms/index/fm_index.hpp"
#include "algorithms/index/grid.hpp"
#include "algorithms/index/suffix_search.hpp"
#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

/// Where the sides of the rectangles come from.
class Sides {
 public:
  /// Takes j and the columns of the pattern from j on, with another letter at j.
  using Visit = std::function<void(Index, Interval)>;

  virtual ~Sides() = default;
  /// For each j up to m, the rows of the pattern's first j letters.
  [[nodiscard]] virtual std::vector<Interval> rows(std::span<const Symbol> pattern) const = 0;
  /// Visits the non-empty columns for each j below `limit`.
  virtual void columns(std::span<const Symbol> pattern, Index limit, const Visit& visit) const = 0;
  /// The start, in the reversed text, of a row's suffix.
  [[nodiscard]] virtual Index position(Index row) const = 0;
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

class FmSides final : public Sides {
 public:
  FmSides(const SortedSuffixes& forward, SortedSuffixes backward, const Settings& options)
      : forward_(forward.text, forward.position, options),
        backward_(backward.text, backward.position, options),
        position_(std::move(backward.position)) {}

  [[nodiscard]] std::vector<Interval> rows(std::span<const Symbol> pattern) const override {
    std::vector<Interval> ranks(pattern.size() + 1, backward_.all());
    for (Index j = 0; j < pattern.size(); ++j) ranks[j + 1] = backward_.prepend(pattern[j], ranks[j]);
    ranks.front().begin = Grid::no_row + 1;
    return ranks;
  }

  void columns(std::span<const Symbol> pattern, Index limit, const Visit& visit) const override {
    std::vector<Branch> branches;
    Interval rest = forward_.all();
    for (Index j = pattern.size(); j-- > 0 && !rest.empty(); rest = forward_.prepend(pattern[j], rest)) {
      if (j >= limit) continue;
      branches.clear();
      forward_.branch(rest, branches);
      for (const Branch& branch : branches) {
        if (!JoinedText::match(branch.symbol, pattern[j])) visit(j, branch.ranks);
      }
    }
  }

  [[nodiscard]] Index position(Index row) const override { return position_[row]; }
  [[nodiscard]] std::size_t bytes() const override {
    return forward_.bytes() + backward_.bytes() + bytes_of(position_);
  }

 private:
  FmIndex forward_;
  FmIndex backward_;
  std::vector<Index> position_;  ///< whole, as the paper reports each hit in constant time
};

class SuffixArraySides final : public Sides {
 public:
  SuffixArraySides(SortedSuffixes forward, SortedSuffixes backward)
      : forward_(std::move(forward)), backward_(std::move(backward)) {
    for (Symbol letter = JoinedText::unknown; letter < forward_.text.sigma(); ++letter) {
      const Interval ranks = equal_ranks(forward_.all(), [&](Index rank) {
        const Symbol first = forward_.text[forward_.position[rank]];
        return first < letter ? -1 : static_cast<int>(first > letter);
      });
      if (!ranks.empty()) first_letters_.push_back({letter, ranks});
    }
  }

  [[nodiscard]] std::vector<Interval> rows(std::span<const Symbol> pattern) const override {
    const std::vector<Symbol> reversed(pattern.rbegin(), pattern.rend());
    std::vector<Interval> ranks(pattern.size() + 1);
    ranks.front() = backward_.all();
    for (Index j = 1; j <= pattern.size() && !ranks[j - 1].empty(); ++j)
      ranks[j] = backward_.find(std::span(reversed).last(j));
    return ranks;
  }

  void columns(std::span<const Symbol> pattern, Index limit, const Visit& visit) const override {
    for (Index j = 0; j < limit; ++j) {
      for (const Branch& first : first_letters_) {
        if (JoinedText::match(first.symbol, pattern[j])) continue;
        const Interval ranks = forward_.narrow(first.ranks, 1, pattern.subspan(j + 1));
        if (!ranks.empty()) visit(j, ranks);
      }
    }
  }

  [[nodiscard]] Index position(Index row) const override { return backward_.position[row]; }
  [[nodiscard]] std::size_t bytes() const override { return forward_.bytes() + backward_.bytes(); }

 private:
  SortedSuffixes forward_;
  SortedSuffixes backward_;
  std::vector<Branch> first_letters_;
};

std::vector<Index> rows_by_column(const SortedSuffixes& forward, const SortedSuffixes& backward) {
  const std::vector<Index> backward_rank = invert(backward.position);
  const Index last_border = forward.text.size() - 2;
  std::vector<Index> rows(forward.text.size(), Grid::no_row);
  for (Index column = 1; column < rows.size(); ++column)
    rows[column] = backward_rank[last_border - forward.position[column]];
  return rows;
}

class OneMismatchGeneral final : public JoinedSearch {
  void index(JoinedText text, Context& context) override {
    SortedSuffixes backward(text.reversed());
    SortedSuffixes forward(std::move(text));
    last_border_ = forward.text.size() - 2;
    grid_ = make_grid(context.options.string("grid"), rows_by_column(forward, backward));
    if (context.options.string("intervals") == "fm-index") {
      sides_ = std::make_unique<FmSides>(forward, std::move(backward), context.options);
    } else {
      sides_ = std::make_unique<SuffixArraySides>(std::move(forward), std::move(backward));
    }
  }

  void find(Query& query) override {
    const std::vector<Interval> rows = sides_->rows(query.pattern());
    const auto limit =
        std::find_if(rows.begin(), rows.end() - 1, std::mem_fn(&Interval::empty)) - rows.begin();
    std::size_t rectangles = 0;
    std::size_t points = 0;
    sides_->columns(query.pattern(), limit, [&](Index j, Interval columns) {
      found_.clear();
      grid_->report(columns, rows[j], found_);
      for (const Index row : found_) query.report(last_border_ - sides_->position(row) - j, 1);
      ++rectangles;
      points += found_.size();
    });
    if (query.reports(0)) {
      for (Index row = rows.back().begin; row < rows.back().end; ++row)
        query.report_reversed(sides_->position(row), 0);
      points += rows.back().size();
    }
    query.count("rectangles", rectangles);
    query.count("points", points);
  }

  [[nodiscard]] std::size_t index_bytes() const override { return sides_->bytes() + grid_->bytes(); }

  Index last_border_ = 0;
  std::unique_ptr<Sides> sides_;
  std::unique_ptr<Grid> grid_;
  std::vector<Index> found_;
};

const Registrar<OneMismatchGeneral> registrar({
    .name = "one-mismatch-general",
    .summary = "two FM-indexes and a grid of positions, for patterns of any length",
    .source = crochemore_langiu_rahman("section 5"),
    .time =
        "O((sigma m + occ) log n) per pattern on the wavelet tree; O(sigma m^2 log n) more on suffix arrays",
    .space = "O(n); O(n log n) with the range tree",
    .supports = {only("k", 1), only("metric", "hamming")},
    .options = bwt_options(
        {grid_option(), Setting::choice("intervals", "backward search, or the binary searches of section 5.3",
                                        {"fm-index", "suffix-array"})}),
});

}  // namespace
}  // namespace nearmatch
