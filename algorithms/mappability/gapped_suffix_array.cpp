// Remark 6 of Alzamel et al., "Faster algorithms for 1-mappability of a sequence": windows that agree
// everywhere but at j are neighbours in the suffix array with a gap at j. O(mn) time, O(n) space.
// The remark gives no details; these are ours.
#include "algorithms/index/gapped_suffix_array.hpp"

#include <optional>

#include "algorithms/mappability/joined_windows.hpp"

namespace nearmatch {
namespace {

class GappedSuffixArrays final : public Solver<Mappability> {
  void build(const Input& input, Context& /*context*/) override { lce_.emplace(join_strands(input)); }

  Output query(const Input& input, Context& /*context*/) override {
    const JoinedText& text = lce_->text();
    const std::vector<bool> starts = window_starts(text, input.m);
    std::vector<Index> equal(text.size());
    count_equal_windows(lce_->suffixes(), input.m, equal);
    std::vector<Index> counts = input.exactly ? std::vector<Index>(text.size()) : equal;

    std::vector<Index> group;
    for (Index j = 0; j < input.m && input.m < text.size(); ++j) {
      const Gap gap{j, 1};
      const std::vector<Index> order = sort_gapped_suffixes(lce_->suffixes(), gap);
      const std::vector<Index> shared = gapped_lcp(*lce_, order, gap);
      for (Index rank = 0; rank < order.size(); ++rank) {
        if (starts[order[rank]]) group.push_back(order[rank]);
        if (rank + 1 < order.size() && shared[rank + 1] >= input.m - 1) continue;
        if (group.size() > 1) {
          for (const Index start : group) counts[start] += group.size() - 1 - equal[start];
        }
        group.clear();
      }
    }
    return forward_counts(input, text, counts);
  }

  [[nodiscard]] std::size_t index_bytes() const override { return lce_->bytes(); }

  std::optional<Lce> lce_;
};

const Registrar<GappedSuffixArrays> registrar({
    .name = "gapped-suffix-array",
    .summary = "one gapped suffix array for each mismatch position",
    .source = alzamel_et_al("Remark 6"),
    .time = "O(mn)",
    .space = "O(n)",
    .supports = {only("k", 1)},
});

}  // namespace
}  // namespace nearmatch
