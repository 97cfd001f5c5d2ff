// Section 4.2 of Alzamel et al., "Faster algorithms for 1-mappability of a sequence". Two windows at
// distance 1 part at a suffix-tree node u, and at least one takes a light edge. Each window z below a light
// edge looks up its variants under u's other edges, and credits the heavy one, which never looks itself.
//
// Bounds: a window is below O(log n) light edges. Our level ancestors (a galloping search with range
// minima) and concatenations (a binary search on the inverse suffix array) take O(log n) each, not the
// paper's O(log log n). So this takes O(sigma n log^2 n) time, not O(n log n log log n), and O(n) space.
//
// Departures from the paper:
// - The heavy variant gains |I_z|, once for each z, and recursion keeps m; lines 11 to 13 are misprinted.
// - Nodes are suffix-array intervals, and credits go to a difference array over ranks.
// - The edge N is never heavy or descended, and its windows also count one another.
#include <numeric>
#include <optional>

#include "algorithms/index/lce.hpp"
#include "algorithms/mappability/joined_windows.hpp"

namespace nearmatch {
namespace {

class HeavyPath final : public Solver<Mappability> {
  struct Edge {
    Symbol letter;
    Interval ranks;
  };

  void build(const Input& input, Context& /*context*/) override { lce_.emplace(join_strands(input)); }

  Output query(const Input& input, Context& context) override {
    const Index n = lce_->text().size();
    m_ = input.m;
    starts_ = window_starts(lce_->text(), m_);
    credits_.assign(n + 1, 0);
    visits_ = 0;
    for (std::vector<Interval> nodes{{0, n}}; !nodes.empty();) {
      const Interval u = nodes.back();
      nodes.pop_back();
      if (u.size() > 1) count_at(u, nodes);
    }

    std::partial_sum(credits_.begin(), credits_.end(), credits_.begin());
    std::vector<Index> counts(n);
    for (Index rank = 0; rank < n; ++rank) counts[position(rank)] = credits_[rank];
    if (!input.exactly) count_equal_windows(lce_->suffixes(), m_, counts);
    context.counters["light_visits"] += static_cast<double>(visits_);
    return forward_counts(input, lce_->text(), counts);
  }

  /// Counts the pairs that part at u, and queues its children.
  void count_at(Interval u, std::vector<Interval>& nodes) {
    const std::size_t depth = lce_->between_ranks(u.begin, u.end - 1);
    if (depth >= m_) return;
    find_edges(u, depth);
    const Edge* heavy = nullptr;
    for (const Edge& edge : edges_) {
      if (edge.letter == JoinedText::unknown) continue;
      if (heavy == nullptr || edge.ranks.size() > heavy->ranks.size()) heavy = &edge;
      nodes.push_back(edge.ranks);
    }
    for (const Edge& side : edges_) {
      if (&side == heavy) continue;
      for (Interval z{side.ranks.begin, side.ranks.begin}; z.end < side.ranks.end; z.begin = z.end) {
        ++z.end;
        while (z.end < side.ranks.end && lce_->suffixes().lcp[z.end] >= m_) ++z.end;
        if (starts_[position(z.begin)]) count_variants(z, depth, side, heavy);
      }
    }
  }

  void count_variants(Interval z, std::size_t depth, const Edge& side, const Edge* heavy) {
    ++visits_;
    const Interval w = level_ancestor(lce_->suffixes().rank[position(z.begin) + depth + 1], m_ - depth - 1);
    if (w.size() == z.size()) return;
    for (const Edge& edge : edges_) {
      const bool is_own = &edge == &side;
      if (is_own && edge.letter != JoinedText::unknown) continue;
      const Interval variant = concatenate(edge.ranks, depth + 1, w);
      credit(z, variant.size() - (is_own ? 1 : 0));
      if (&edge == heavy) credit(variant, z.size());
    }
  }

  void find_edges(Interval u, std::size_t depth) {
    edges_.clear();
    const auto letter_of = [&](Index start) { return lce_->text()[start + depth]; };
    for (Interval rest = u; !rest.empty();) {
      const Symbol letter = letter_of(position(rest.begin));
      const Index end = partition_point(rest, [&](Index start) { return letter_of(start) == letter; });
      if (letter >= JoinedText::unknown) edges_.push_back({letter, {rest.begin, end}});
      rest.begin = end;
    }
  }

  /// The ranks that share `depth` letters with `leaf`.
  [[nodiscard]] Interval level_ancestor(Index leaf, std::size_t depth) const {
    const auto reach = [&](std::size_t room, auto rank_at) {
      const auto shares = [&](std::size_t steps) {
        return steps <= room && lce_->between_ranks(leaf, rank_at(steps)) >= depth;
      };
      std::size_t steps = 0;
      std::size_t stride = 1;
      for (; shares(steps + stride); stride *= 2) steps += stride;
      while ((stride /= 2) > 0) steps += shares(steps + stride) ? stride : 0;
      return rank_at(steps);
    };
    return {reach(leaf, [&](Index steps) { return leaf - steps; }),
            reach(lce_->text().size() - 1 - leaf, [&](Index steps) { return leaf + steps; }) + 1};
  }

  /// The part of `head`, a node at `depth`, whose suffixes go on with node `tail`.
  [[nodiscard]] Interval concatenate(Interval head, std::size_t depth, Interval tail) const {
    const std::vector<Index>& rank = lce_->suffixes().rank;
    const Index begin = partition_point(head, [&](Index start) { return rank[start + depth] < tail.begin; });
    return {begin,
            partition_point({begin, head.end}, [&](Index start) { return rank[start + depth] < tail.end; })};
  }

  template <class Predicate>
  [[nodiscard]] Index partition_point(Interval ranks, Predicate holds) const {
    const Index* starts = lce_->suffixes().position.data();
    return std::partition_point(starts + ranks.begin, starts + ranks.end, holds) - starts;
  }

  void credit(Interval ranks, Index windows) {
    credits_[ranks.begin] += windows;
    credits_[ranks.end] -= windows;
  }

  [[nodiscard]] Index position(Index rank) const { return lce_->suffixes().position[rank]; }
  [[nodiscard]] std::size_t index_bytes() const override { return lce_->bytes(); }

  std::optional<Lce> lce_;
  std::size_t m_ = 0;
  std::vector<bool> starts_;
  std::vector<Index> credits_;
  std::vector<Edge> edges_;
  std::size_t visits_ = 0;
};

const Registrar<HeavyPath> registrar({
    .name = "heavy-path",
    .summary = "looks up the variants of each window below a light edge of the suffix tree",
    .source = alzamel_et_al("section 4.2"),
    .time = "O(sigma n log^2 n); the paper's structures give O(n log n log log n)",
    .space = "O(n)",
    .supports = {only("k", 1)},
});

}  // namespace
}  // namespace nearmatch
