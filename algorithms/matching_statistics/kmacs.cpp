// The heuristic of Leimeister and Morgenstern, "kmacs: the k-mismatch average common substring approach to
// alignment-free sequence comparison": find the longest exact matches of X[i..] in Y, extend each through k
// mismatches, and keep the best. O(n k z) time after the suffix array, if z matches tie on average; O(n)
// space.
//
// Departures from the paper: extensions are LCE queries; under edits they take O(k^2) of them; and where Y
// lacks the letter X[i], so that all its suffixes tie, only the two nearest in sorted order are tried.
#include "algorithms/matching_statistics/kmacs.hpp"

#include "algorithms/index/lce.hpp"
#include "algorithms/text/prefix_matcher.hpp"

namespace nearmatch {
namespace {

class Extender {
 public:
  explicit Extender(const MatchingStatistics::Input& input)
      : lce_(JoinedText({&input.x, &input.y})),
        y_start_(lce_.text().start(input.x.records())),
        matcher_(input.k, input.metric) {
    for (const Index position : lce_.suffixes().position) {
      if (position >= y_start_ && lce_.text()[position] > JoinedText::border) y_suffixes_.push_back(position);
    }
  }

  void fill(MatchingStatistics::Output& lengths) {
    const JoinedText& text = lce_.text();
    std::size_t next_y = 0;
    for (const Index position : lce_.suffixes().position) {
      if (text[position] <= JoinedText::border) continue;
      if (position >= y_start_) {
        ++next_y;
      } else {
        lengths[position - text.record_at(position)] = best_extension(position, next_y);
      }
    }
  }

 private:
  /// The suffix at x sorts just before y_suffixes_[next_y].
  Index best_extension(Index x, std::size_t next_y) {
    const auto shared = [&](std::size_t y) { return y < y_suffixes_.size() ? lce_(x, y_suffixes_[y]) : 0; };
    const Index exact = std::max(shared(next_y - 1), shared(next_y));
    const Index room = rest(x);
    Index best = 0;
    for (const std::ptrdiff_t step : {-1, 1}) {
      for (std::size_t y = step < 0 ? next_y - 1 : next_y;
           y < y_suffixes_.size() && best < room && shared(y) == exact; y += step) {
        const Index start = y_suffixes_[y];
        best = std::max<Index>(
            best, matcher_.match(room, rest(start), [&](std::size_t i, std::size_t j, std::size_t) {
              return lce_(x + i, start + j);
            }));
        if (exact == 0) break;
      }
    }
    return best;
  }

  [[nodiscard]] Index rest(Index position) const {
    return lce_.text().end(lce_.text().record_at(position)) - position;
  }

  Lce lce_;
  Index y_start_;
  std::vector<Index> y_suffixes_;
  PrefixMatcher matcher_;
};

class Kmacs final : public Solver<MatchingStatistics> {
  Output query(const Input& input, Context& /*context*/) override { return kmacs_lengths(input); }
};

const Registrar<Kmacs> registrar({
    .name = "kmacs",
    .summary = "extends only the longest exact matches through k differences, which gives a lower bound",
    .source = kmacs_source,
    .time = "O(nkz) for z tied matches; O(n k^2 z) under edits",
    .space = "O(n)",
    .exact = false,
});

}  // namespace

MatchingStatistics::Output kmacs_lengths(const MatchingStatistics::Input& input) {
  MatchingStatistics::Output lengths(input.x.size());
  Extender(input).fill(lengths);
  return lengths;
}

}  // namespace nearmatch
