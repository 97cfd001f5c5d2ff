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

#include "algorithms/index/backtracker.hpp"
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

/// One expanded interval. The steps of a run, the paper's maximal match sub-path, are stored in a row.
struct Step {
  Interval match;     ///< the child by pattern[depth], or empty
  Interval branches;  ///< where the other children are stored
  Index depth;        ///< at the first visit
  Index to_fork = 0;  ///< steps to the next one that has branches or ends the run
  bool ends_run = false;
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
    branches_.clear();
    leaves_ = 0;
    std::size_t derivations = 0;
    SelfMismatches shifts(query.pattern());
    stack_.assign(1, {index_->all(), 0, 0});
    while (!stack_.empty()) {
      const SearchNode node = stack_.back();
      stack_.pop_back();
      if (node.depth == query.m()) {
        report(node, query);
        continue;
      }
      const Index known = table_.find(node.ranks);
      derivations += known == StepTable::absent ? 0 : 1;
      walk(known == StepTable::absent ? add_run(node, query.pattern()) : known, node, query, shifts);
    }
    query.count("leaves", leaves_);
    query.count("expansions", steps_.size());
    query.count("derivations", derivations);
  }

  /// Follows the pattern in the BWT until it fails, ends or meets a known interval. Gives the first step.
  Index add_run(SearchNode node, std::span<const Symbol> pattern) {
    const auto first = static_cast<Index>(steps_.size());
    do {
      table_.insert(node.ranks, steps_.size());
      steps_.push_back(expand(node, pattern[node.depth]));
      node.ranks = steps_.back().match;
    } while (++node.depth < pattern.size() && !node.ranks.empty() &&
             table_.find(node.ranks) == StepTable::absent);

    steps_.back().ends_run = true;
    for (Index step = steps_.size() - 1; step-- > first;) {
      if (steps_[step].branches.empty()) steps_[step].to_fork = steps_[step + 1].to_fork + 1;
    }
    return first;
  }

  Step expand(const SearchNode& node, Symbol letter) {
    Step step{.depth = node.depth};
    step.branches.begin = branches_.size();
    index_->branch(node.ranks, branches_);
    for (Branch& branch : std::span(branches_).subspan(step.branches.begin)) {
      if (!JoinedText::match(branch.symbol, letter)) continue;
      step.match = branch.ranks;
      branch = branches_.back();
      branches_.pop_back();
      break;
    }
    step.branches.end = branches_.size();
    return step;
  }

  /// Scores a run from its step `at` against the pattern from `node.depth`, and stacks what leads on from it.
  void walk(Index at, SearchNode node, const Query& query, SelfMismatches& shifts) {
    const std::span<const Symbol> pattern = query.pattern();
    for (;; ++at, ++node.depth) {
      if (steps_[at].to_fork > 0) {
        const Index uneventful = std::min(
            {steps_[at].to_fork, shifts.agreement(steps_[at].depth, node.depth), query.m() - 1 - node.depth});
        at += uneventful;
        node.depth += uneventful;
      }
      const Step& step = steps_[at];
      const std::size_t waiting = stack_.size();
      for (Index i = step.branches.begin; i < step.branches.end; ++i) {
        const Index cost = JoinedText::match(branches_[i].symbol, pattern[node.depth]) ? 0 : 1;
        if (node.mismatches + cost <= query.k())
          stack_.push_back({branches_[i].ranks, node.depth + 1, node.mismatches + cost});
      }

      node.mismatches += pattern[step.depth] == pattern[node.depth] ? 0 : 1;
      if (step.match.empty() || node.mismatches > query.k()) {
        leaves_ += stack_.size() == waiting ? 1 : 0;
        return;
      }
      if (step.ends_run || node.depth + 1 == query.m()) {
        stack_.push_back({step.match, node.depth + 1, node.mismatches});
        return;
      }
    }
  }

  void report(const SearchNode& node, Query& query) {
    ++leaves_;
    if (!query.reports(node.mismatches)) return;
    for (Index rank = node.ranks.begin; rank < node.ranks.end; ++rank)
      query.report_reversed(index_->locate(rank), node.mismatches);
  }

  [[nodiscard]] std::size_t index_bytes() const override { return index_->bytes(); }

  std::optional<FmIndex> index_;

  // The state of one search, kept so that its memory serves the next.
  StepTable table_;
  std::vector<Step> steps_;
  std::vector<Branch> branches_;
  std::vector<SearchNode> stack_;
  std::size_t leaves_ = 0;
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
