// 0-mappability from the LCP array, as section 1 of Alzamel et al., "Faster algorithms for 1-mappability
// of a sequence" notes: equal windows are a run of ranks with LCP >= m. O(n) time after sorting, O(n) space.
#include "algorithms/mappability/joined_windows.hpp"

namespace nearmatch {
namespace {

class LcpRuns final : public Solver<Mappability> {
  void build(const Input& input, Context& /*context*/) override {
    text_ = join_strands(input);
    suffixes_ = SuffixArray(text_);
  }

  Output query(const Input& input, Context& /*context*/) override {
    std::vector<Index> counts(text_.size());
    count_equal_windows(suffixes_, input.m, counts);
    return forward_counts(input, text_, counts);
  }

  [[nodiscard]] std::size_t index_bytes() const override { return text_.bytes() + suffixes_.bytes(); }

  JoinedText text_;
  SuffixArray suffixes_;
};

const Registrar<LcpRuns> registrar({
    .name = "lcp-runs",
    .summary = "equal windows are a run in the LCP array",
    .source = alzamel_et_al("section 1"),
    .time = "O(n) after suffix sorting",
    .space = "O(n)",
    .supports = {only("k", 0)},
});

}  // namespace
}  // namespace nearmatch
