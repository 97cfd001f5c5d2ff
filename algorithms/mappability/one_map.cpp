// 1-MAP, from section 4.1 of Alzamel et al., "Faster algorithms for 1-mappability of a sequence". For each
// mismatch position j, windows that agree before j (node u) and after j (node v) are grouped, and each
// gains those of its group that differ at j. O(mn) time and O(n) space, over any integer alphabet.
//
// Departures from the paper:
// - The sets V(v) sit at depth m - j - 1; the printed m - j - 2 finds nothing.
// - The suffix trees are their suffix arrays: the nodes at a depth are the runs of the LCP array, found in
//   one scan. A triple's (u, letter) is u's child, so no letter is ever looked up.
// - "At most 1" adds the equal windows.
#include "algorithms/mappability/joined_windows.hpp"

namespace nearmatch {
namespace {

class OneMap final : public Solver<Mappability> {
  void build(const Input& input, Context& /*context*/) override {
    text_ = join_strands(input);
    forward_ = SuffixArray(text_);
    backward_ = SuffixArray(text_.reversed());
  }

  Output query(const Input& input, Context& context) override {
    const Index n = text_.size();
    const std::vector<Index> window_at_backward_rank = windows_by_reversed_order(input.m);
    std::vector<Index> counts(n);
    std::vector<Index> node(n);   // by window: its node at depth j, named by the node's first rank
    std::vector<Index> child(n);  // the same at depth j + 1
    std::vector<Index> in_node(n);
    std::vector<Index> in_child(n);
    std::size_t triples = 0;

    for (std::size_t j = 0; j < input.m && input.m < n; ++j) {
      name_nodes(j + 1, child);
      backward_.for_each_run(input.m - j - 1, [&](Interval v) {
        triples += v.size();
        if (v.size() == 1) return;
        const auto each_window = [&](auto action) {
          for (Index rank = v.begin; rank < v.end; ++rank) {
            if (const Index i = window_at_backward_rank[rank]; i != no_window) action(i);
          }
        };
        each_window([&](Index i) { ++in_node[node[i]], ++in_child[child[i]]; });
        each_window([&](Index i) { counts[i] += in_node[node[i]] - in_child[child[i]]; });
        each_window([&](Index i) { in_node[node[i]] = in_child[child[i]] = 0; });
      });
      node.swap(child);
    }
    if (!input.exactly) count_equal_windows(forward_, input.m, counts);
    context.counters["triples"] += static_cast<double>(triples);
    return forward_counts(input, text_, counts);
  }

  /// For each rank of the reversed text, the window that ends where its suffix starts.
  [[nodiscard]] std::vector<Index> windows_by_reversed_order(std::size_t m) const {
    const std::vector<bool> starts = window_starts(text_, m);
    std::vector<Index> windows(text_.size(), no_window);
    for (Index start = 0; start < text_.size(); ++start) {
      if (starts[start]) windows[backward_.rank[text_.size() - 2 - start - m]] = start;
    }
    return windows;
  }

  void name_nodes(std::size_t depth, std::vector<Index>& node) const {
    forward_.for_each_run(depth, [&](Interval run) {
      for (Index rank = run.begin; rank < run.end; ++rank) node[forward_.position[rank]] = run.begin;
    });
  }

  [[nodiscard]] std::size_t index_bytes() const override {
    return text_.bytes() + forward_.bytes() + backward_.bytes();
  }

  static constexpr Index no_window = ~Index{0};

  JoinedText text_;
  SuffixArray forward_;
  SuffixArray backward_;
};

const Registrar<OneMap> registrar({
    .name = "one-map",
    .summary = "groups the windows once for each mismatch position",
    .source = alzamel_et_al("section 4.1"),
    .time = "O(mn)",
    .space = "O(n)",
    .supports = {only("k", 1)},
});

}  // namespace
}  // namespace nearmatch
