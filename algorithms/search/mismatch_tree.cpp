// Chen and Wu, "On the string matching with k mismatches", section 4: a depth-first search of the BWT that
// asks it about no interval twice. When an interval returns at another depth, its subtree is derived from
// the first visit and from where the pattern differs from its own shift.
// At most 2n expansions for each pattern, and O(1) further time for each fork or mismatch of the search
// tree; O(n + m s) space for s different shifts.
//
// Departures from the paper, which loses answers as printed:
// - A first visit is cut by its own mismatches, and a later one may have more to spend (text baba, pattern
//   baaa, k = 1). So children are stored even if they cannot be followed, and the BWT search resumes there.
// - A match node keeps the intervals along its path, so that it can be entered midway and its hits located.
// - Mismatches between two shifts come from the pattern itself. Merging two arrays cut off at 2k + 1
//   entries drops some (pattern abbaab, k = 1).
// - Derived subtrees are walked, not copied, and only paths of length m are hits.
#include <bit>
#include <new>

#include "algorithms/index/fm_index.hpp"
#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

/// The paper's hash table, from an interval to the step that expanded it. Open addressing.
class StepTable {
 public:
  static constexpr Index absent = ~Index{0};

  [[nodiscard]] Index find(Interval ranks) const {
    const Slot& slot = slots_[place_of(ranks)];
    return slot.ranks.empty() ? absent : slot.step;
  }

  void insert(Interval ranks, Index step) {
    if (2 * ++used_ > slots_.size()) grow();
    slots_[place_of(ranks)] = {ranks, step};
  }

  /// Keeps room for a search like the last one.
  void clear() {
    slots_.assign(std::max(fewest_slots, std::bit_ceil(2 * used_)), {});
    used_ = 0;
  }

 private:
  static constexpr std::size_t fewest_slots = 64;
  static constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;

  struct Slot {
    Interval ranks;
    Index step = 0;
  };

  [[nodiscard]] std::size_t place_of(Interval ranks) const {
    const std::uint64_t key = std::uint64_t{ranks.size()} << 32 | ranks.begin;
    std::size_t place = key * golden_ratio >> (64 - std::countr_zero(slots_.size()));
    while (!slots_[place].ranks.empty() && slots_[place].ranks != ranks)
      place = (place + 1) & (slots_.size() - 1);
    return place;
  }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (!slot.ranks.empty()) slots_[place_of(slot.ranks)] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(fewest_slots);
  std::size_t used_ = 0;
};

/// The paper's arrays R, as distances to the next mismatch. Each shift's is made on first use.
class SelfMismatches {
 public:
  explicit SelfMismatches(std::span<const Symbol> pattern) : pattern_(pattern), by_shift_(pattern.size()) {}

  /// How many letters of the pattern are the same from positions a and b.
  Index agreement(Index a, Index b) {
    if (a == b) return pattern_.size() - a;
    const Index shift = std::max(a, b) - std::min(a, b);
    std::vector<Index>& lengths = by_shift_[shift];
    if (lengths.empty()) {
      lengths.resize(pattern_.size() - shift + 1);
      for (Index i = pattern_.size() - shift; i-- > 0;)
        lengths[i] = pattern_[i] == pattern_[i + shift] ? lengths[i + 1] + 1 : 0;
    }
    return lengths[std::min(a, b)];
  }

 private:
  std::span<const Symbol> pattern_;
  std::vector<std::vector<Index>> by_shift_;
};

/// A letter that follows some interval, and where it leads.
struct Edge {
  Symbol letter;
  Interval ranks;
  Index step = StepTable::absent;  ///< once known, which saves later walks the hash table
};

/// One expanded interval. The steps of a run, the paper's maximal match sub-path, are stored in a row.
struct Step {
  Interval edges;     ///< where they are stored; the last leads on along the run, if it goes on
  Index depth;        ///< at the first visit
  Index to_fork = 0;  ///< steps to the next one that has several edges or ends the run
  bool ends_run = false;
};

/// A node of the search tree, by the edge that leads to it.
struct Visit {
  Index edge;
  Index depth;
  Index mismatches;
};

class MismatchTree final : public JoinedSearch {
  void index(JoinedText text, Context& context) override {
    text = text.reversed();
    index_.emplace(text, context.options);
    context.counters["bwt_bytes"] = static_cast<double>(index_->bwt_bytes());
  }

  void find(Query& query) override {
    table_.clear();
    steps_.clear();
    edges_.assign(1, {JoinedText::sentinel, index_->all()});
    stack_.assign(1, {0, 0, 0});
    leaves_ = 0;
    derivations_ = 0;
    SelfMismatches shifts(query.pattern());
    while (!stack_.empty()) {
      const Visit visit = stack_.back();
      stack_.pop_back();
      if (visit.depth == query.m()) {
        report(visit, query);
      } else {
        walk(step_for(visit, query.pattern()), visit, query, shifts);
      }
    }
    query.count("leaves", leaves_);
    query.count("expansions", steps_.size());
    query.count("derivations", derivations_);
  }

  Index step_for(const Visit& visit, std::span<const Symbol> pattern) {
    if (is_known(visit.edge)) {
      ++derivations_;
    } else {
      add_run(visit.edge, visit.depth, pattern);
    }
    return edges_[visit.edge].step;
  }

  /// Whether the edge's interval has been expanded. If so, the edge now holds its step.
  bool is_known(Index edge) {
    Index& step = edges_[edge].step;
    if (step == StepTable::absent) step = table_.find(edges_[edge].ranks);
    return step != StepTable::absent;
  }

  /// Follows the pattern in the BWT until it fails, ends or meets a known interval.
  void add_run(Index edge, Index depth, std::span<const Symbol> pattern) {
    const auto first = static_cast<Index>(steps_.size());
    while (expand(edge, depth, pattern[depth]) && ++depth < pattern.size()) {
      edge = edges_.size() - 1;
      if (is_known(edge)) break;
    }
    steps_.back().ends_run = true;
    for (Index step = steps_.size() - 1; step-- > first;) {
      if (steps_[step].edges.size() == 1) steps_[step].to_fork = steps_[step + 1].to_fork + 1;
    }
  }

  /// Adds the step for the edge's interval. If `letter` follows it, gives true and stores that edge last.
  bool expand(Index edge, Index depth, Symbol letter) {
    branches_.clear();
    index_->branch(edges_[edge].ranks, branches_);
    if (edges_.size() + branches_.size() >= StepTable::absent) throw std::bad_alloc();
    edges_[edge].step = steps_.size();
    table_.insert(edges_[edge].ranks, steps_.size());

    const auto match = std::ranges::find_if(
        branches_, [&](const Branch& branch) { return JoinedText::match(branch.symbol, letter); });
    if (match != branches_.end()) std::swap(*match, branches_.back());
    const auto first = static_cast<Index>(edges_.size());
    for (const Branch& branch : branches_) edges_.push_back({branch.symbol, branch.ranks});
    steps_.push_back({{first, static_cast<Index>(edges_.size())}, depth});
    return match != branches_.end();
  }

  /// Scores a run from its step `at` against the pattern, and stacks the visits that lead off it.
  void walk(Index at, Visit visit, const Query& query, SelfMismatches& shifts) {
    for (;; ++at) {
      if (steps_[at].to_fork > 0) {
        const Index uneventful =
            std::min({steps_[at].to_fork, shifts.agreement(steps_[at].depth, visit.depth),
                      query.m() - 1 - visit.depth});
        at += uneventful;
        visit.depth += uneventful;
      }
      const Step& step = steps_[at];
      const std::size_t waiting = stack_.size();
      for (Index edge = step.edges.begin; edge < step.edges.end; ++edge) {
        const Index cost = JoinedText::match(edges_[edge].letter, query.pattern()[visit.depth]) ? 0 : 1;
        if (visit.mismatches + cost <= query.k())
          stack_.push_back({edge, visit.depth + 1, visit.mismatches + cost});
      }
      if (stack_.size() == waiting) {
        ++leaves_;
        return;
      }
      if (step.ends_run || stack_.back().edge + 1 != step.edges.end || stack_.back().depth == query.m())
        return;
      visit = stack_.back();
      stack_.pop_back();
    }
  }

  void report(const Visit& visit, Query& query) {
    ++leaves_;
    if (!query.reports(visit.mismatches)) return;
    const Interval ranks = edges_[visit.edge].ranks;
    for (Index rank = ranks.begin; rank < ranks.end; ++rank)
      query.report_reversed(index_->locate(rank), visit.mismatches);
  }

  [[nodiscard]] std::size_t index_bytes() const override { return index_->bytes(); }

  std::optional<FmIndex> index_;

  // The state of one search, kept so that its memory serves the next.
  StepTable table_;
  std::vector<Step> steps_;
  std::vector<Edge> edges_;
  std::vector<Visit> stack_;
  std::vector<Branch> branches_;
  std::size_t leaves_ = 0;
  std::size_t derivations_ = 0;
};

const Registrar<MismatchTree> registrar({
    .name = "mismatch-tree",
    .summary = "searches the BWT, deriving the subtree of an interval that it has met before",
    .source = chen_wu("section 4"),
    .time = "O(n + k n' + m s + occ) per pattern, for n' leaves and s shifts",
    .space = "O(n + m s)",
    .supports = {only("metric", "hamming")},
    .options = bwt_options(),
});

}  // namespace
}  // namespace nearmatch
