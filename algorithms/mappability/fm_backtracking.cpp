// The textbook baseline: each window is searched for in an FM-index of both strands, by backtracking as in
// Li and Durbin, "Fast and accurate short read alignment with Burrows-Wheeler transform". Intervals are
// counted, never located. O(m (m sigma)^k) steps for each window at worst, O(n) space. Their pruning bound
// is left out: it is 0 for a window of the text itself.
#include <atomic>
#include <optional>

#include "algorithms/core/parallel.hpp"
#include "algorithms/index/backtracker.hpp"
#include "algorithms/mappability/joined_windows.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t windows_per_task = 4096;

Index count_others(const Mappability::Input& input, std::span<const Symbol> window,
                   Backtracker& backtracker) {
  Index found = 0;
  backtracker.search(
      window, [&](Index /*depth*/) { return input.k; },
      [&](Interval ranks, Index mismatches) { found += input.counts(mismatches) ? ranks.size() : 0; });
  // A window's distance from itself is its number of Ns.
  return found - (input.counts(std::ranges::count(window, JoinedText::unknown)) ? 1 : 0);
}

class FmBacktracking final : public Solver<Mappability> {
  void build(const Input& input, Context& context) override {
    text_ = join_strands(input);
    index_.emplace(text_.reversed(), context.options);
  }

  Output query(const Input& input, Context& context) override {
    const std::vector<bool> starts = window_starts(text_, input.m);
    std::vector<Index> counts(text_.start(input.text.records()));
    std::atomic<std::size_t> expansions = 0;
    parallel_for(counts.size(), windows_per_task, [&](std::size_t begin, std::size_t end) {
      Backtracker backtracker(*index_);
      for (std::size_t start = begin; start < end; ++start) {
        if (starts[start])
          counts[start] = count_others(input, text_.letters().subspan(start, input.m), backtracker);
      }
      expansions += backtracker.expansions;
    });
    context.counters["expansions"] += static_cast<double>(expansions);
    return forward_counts(input, text_, counts);
  }

  [[nodiscard]] std::size_t index_bytes() const override { return text_.bytes() + index_->bytes(); }

  JoinedText text_;
  std::optional<FmIndex> index_;
};

const Registrar<FmBacktracking> registrar({
    .name = "fm-backtracking",
    .summary = "searches an FM-index for each window, trying every letter while mismatches remain",
    .time = "O(nm (m sigma)^k)",
    .space = "O(n)",
    .options = bwt_options(),
});

}  // namespace
}  // namespace nearmatch
