// Matching statistics by seeds whose length follows the answer. The end i + L[i] never moves left as i grows.
// If the matches known so far reach up to e, a better one from i covers the window X[i, e], and so has one of
// its k + 1 pieces exactly. We extend every occurrence of each piece both ways, with every split of the k
// differences. Of a long window the last letters will do, which settles all the positions before them at
// once.
//
// On unrelated random sequences a window has over log_sigma n letters, so a position costs O(k n^(k/(k+1)))
// candidates or fewer, and the whole is subquadratic; on related ones most positions cost none. Long runs of
// a short period make it cubic at worst, and `auto` then turns to the scan. O(n) space.
#include <atomic>
#include <cmath>

#include "algorithms/core/error.hpp"
#include "algorithms/core/parallel.hpp"
#include "algorithms/matching_statistics/engine/engine.hpp"
#include "algorithms/matching_statistics/engine/stripe.hpp"
#include "algorithms/matching_statistics/engine/window_filter.hpp"
#include "algorithms/text/prefix_matcher.hpp"

namespace nearmatch {
namespace {

using Lengths = MatchingStatistics::Output;

// Costs in the unit of `cost_of_scan`.
constexpr double cost_per_indexed_letter = 15;
constexpr double cost_per_seed = 30;
constexpr double cost_per_word = 8;
constexpr double cost_per_hamming_vector = 2;
constexpr double cost_per_diagonal_step = 1.2;
/// How much of the budget may be spent ahead of the share of X that is done.
constexpr double credit = 0.1;
constexpr std::size_t entries_per_batch = 1024;

double cost_per_candidate(const MatchingStatistics::Input& input) {
  const auto levels = static_cast<double>(input.k + 1);
  const double per_vector =
      cost_per_hamming_vector + (input.metric == Metric::edit ? cost_per_diagonal_step * levels * levels : 0);
  return per_vector / static_cast<double>(std::max<std::size_t>(byte_lanes() / sizeof(std::uint64_t), 1));
}

/// A window that lacks its first s letters settles s + 1 positions with base^(s / (k + 1)) times the
/// candidates. This s has the fewest for each position.
std::size_t best_shortening(std::size_t k, std::size_t base) {
  return std::max<std::size_t>(std::lround(static_cast<double>(k + 1) / std::log(base)), 1) - 1;
}

/// How many letters of X match somewhere whatever they are.
std::size_t free_letters(const MatchingStatistics::Input& input) {
  std::size_t longest = 0;
  for (std::size_t record = 0; record < input.y.records(); ++record)
    longest = std::max(longest, input.y.length(record));
  return input.metric == Metric::edit && longest > 0 ? input.k : std::min(input.k, longest);
}

/// Settles one range of X. Until a position is settled, its length is that of the best match seen to start
/// there.
class Walker {
 public:
  Walker(const MatchingStatistics::Input& input, const PackedText& text, const GramIndex& index,
         std::size_t free, Lengths& lengths)
      : input_(input),
        text_(text),
        index_(index),
        free_(free),
        shortening_(best_shortening(input.k, index.base())),
        cost_per_candidate_(cost_per_candidate(input)),
        lengths_(lengths),
        left_(input.k, input.metric),
        right_(input.k, input.metric) {}

  /// False if the cost passed the allowance first.
  bool settle(std::size_t begin, std::size_t end, double allowance) {
    allowance_ = allowance;
    stop_ = end;
    for (next_ = begin, reach_ = begin; next_ < stop_;) {
      if (next_ >= record_end_) record_end_ = input_.x.end(input_.x.record_at(next_));
      const std::size_t last = find_better_matches();
      if (cost() > allowance_) return false;
      for (; next_ <= last && next_ < stop_; ++next_) {
        update_reach();
        lengths_[next_] = reach_ - next_;
      }
    }
    return true;
  }

  [[nodiscard]] std::size_t candidates() const { return candidates_; }
  [[nodiscard]] double cost() const {
    return cost_per_seed * static_cast<double>(seeds_) +
           cost_per_candidate_ * static_cast<double>(candidates_) +
           cost_per_word * static_cast<double>(left_.words_compared() + right_.words_compared());
  }

 private:
  void update_reach() {
    reach_ = std::max({reach_, next_ + lengths_[next_], std::min(next_ + free_, record_end_)});
  }

  /// Returns the last position up to which no better match is left to find.
  std::size_t find_better_matches() {
    const std::size_t pieces = input_.k + 1;
    update_reach();
    if (reach_ == record_end_ || free_ < input_.k) return next_;
    if (reach_ - next_ < pieces) guess();
    if (reach_ == record_end_) return next_;

    const std::size_t end = reach_ + 1;
    const std::size_t window =
        std::clamp(end - next_, pieces + shortening_, pieces * index_.q() + shortening_) - shortening_;
    const std::size_t begin = end - window;
    for (std::size_t piece = 0; piece < pieces; ++piece) {
      const std::size_t start = begin + window * piece / pieces;
      const std::size_t length = begin + window * (piece + 1) / pieces - start;
      try_seed(start, length,
               {Surroundings::of(text_, start), start - begin, end - start, input_.k, input_.metric});
    }
    return begin;
  }

  /// Without a match to beat, the pieces would be single letters. Any long exact match makes a start.
  void guess() {
    for (std::size_t length = std::min(index_.q(), record_end_ - next_); length > 0; --length) {
      const auto [first, last] = index_.find(next_, length);
      if (first == last) continue;
      extend(next_, index_.position(first));
      return update_reach();
    }
  }

  void try_seed(std::size_t start, std::size_t length, const WindowTest& test) {
    const auto [first, last] = index_.find(start, length);
    ++seeds_;
    candidates_ += last - first;
    std::array<std::uint64_t, entries_per_batch + GramIndex::padding> passed;
    for (std::size_t begin = first; begin < last; begin += entries_per_batch) {
      const std::size_t found = filter_entries(
          index_, begin, std::min<std::size_t>(begin + entries_per_batch, last), test, passed.data());
      for (std::size_t i = 0; i < found && cost() <= allowance_; ++i)
        extend(start, index_.position(passed[i]));
    }
  }

  /// Notes the longest matches in which position x is aligned with position y.
  void extend(std::size_t x, std::size_t y) {
    const PackedText::Room room = text_.room(y, 0);
    right_.match(text_, {x, record_end_ - x}, {y, room.right});
    left_.match(text_, {text_.mirror(x, 0), x - next_}, {text_.mirror(y, 0), room.left});
    for (std::size_t spent = 0; spent < left_.lengths().size(); ++spent) {
      const std::size_t start = x - left_.lengths()[spent];
      if (start < stop_)
        lengths_[start] =
            std::max<Index>(lengths_[start], x - start + right_.length_within(input_.k - spent));
    }
  }

  const MatchingStatistics::Input& input_;
  const PackedText& text_;
  const GramIndex& index_;
  std::size_t free_;
  std::size_t shortening_;
  double cost_per_candidate_;
  Lengths& lengths_;
  PrefixMatcher left_;
  PrefixMatcher right_;
  std::size_t next_ = 0;   ///< the first position not settled
  std::size_t reach_ = 0;  ///< where the best known match from there ends
  std::size_t record_end_ = 0;
  std::size_t stop_ = 0;
  std::size_t seeds_ = 0;
  std::size_t candidates_ = 0;
  double allowance_ = 0;
};

class AdaptiveSeeds final : public Solver<MatchingStatistics> {
  Output query(const Input& input, Context& context) override {
    return extend_seeds(input, HUGE_VAL, context).value_or(Output());
  }
};

const Registrar<AdaptiveSeeds> registrar({
    .name = "adaptive-seeds",
    .summary = "our engine for genomes: pigeonhole seeds as long as the best match so far allows",
    .time = "O(k n^(2 - 1/(k+1))) candidates on random sequences, far fewer on related ones; cubic at worst",
    .space = "O(n)",
});

}  // namespace

std::optional<Lengths> extend_seeds(const MatchingStatistics::Input& input, double budget, Context& context) {
  const std::size_t n = input.x.size();
  if (n + input.y.size() >= UINT32_MAX)
    throw InputError("the two sequences must have fewer than 2^32 letters together");
  budget -= cost_per_indexed_letter * static_cast<double>(input.y.size());
  if (budget < cost_per_seed * static_cast<double>(n)) return std::nullopt;
  const Sequences both = join_for_index(input.x, input.y);
  const PackedText text(both);
  const GramIndex index(text, n);
  const std::size_t free = free_letters(input);

  Lengths lengths(n);
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> candidates = 0;
  std::atomic<double> spent = 0;
  std::atomic<bool> gave_up = false;
  const auto share = [&](std::size_t positions) {
    return static_cast<double>(positions) / static_cast<double>(n);
  };
  parallel_for(n, std::clamp<std::size_t>(n / 16, 32, 1 << 14), [&](std::size_t begin, std::size_t end) {
    if (gave_up) return;
    Walker walker(input, text, index, free, lengths);
    if (!walker.settle(begin, end, budget * (share(end) + credit) - spent)) gave_up = true;
    spent += walker.cost();
    candidates += walker.candidates();
    context.progress(share(done += end - begin));
  });
  context.counters["candidates"] += static_cast<double>(candidates);
  if (gave_up) return std::nullopt;
  return lengths;
}

}  // namespace nearmatch
