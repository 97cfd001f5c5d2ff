// Picks an engine by the number of patterns: sorting the suffixes costs as much as a few scans of the text.
#include <limits>

#include "algorithms/gapped_search/problem.hpp"
#include "algorithms/text/joined_text.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t most_patterns_to_scan_for = 16;

bool fits_an_index(const GappedSearch::Input& input) {
  const std::size_t letters = (input.text.size() + input.text.records()) * (input.both_strands ? 2 : 1);
  return letters + 1 < std::numeric_limits<Index>::max();
}

class Auto final : public Solver<GappedSearch> {
  void build(const Input& input, Context& context) override {
    const bool indexes = input.patterns.records() > most_patterns_to_scan_for && fits_an_index(input);
    engine_ = make_solver<GappedSearch>(find_plugin(GappedSearch::name, indexes ? "binary-search" : "naive"));
    engine_->build(input, context);
  }

  Output query(const Input& input, Context& context) override { return engine_->query(input, context); }

  [[nodiscard]] std::size_t index_bytes() const override { return engine_->index_bytes(); }

  std::unique_ptr<Solver<GappedSearch>> engine_;
};

const Registrar<Auto> registrar({
    .name = "auto",
    .summary = "scans for a few patterns, and searches the gapped suffix array for more",
    .time = "O((m - g1) log n + occ) per pattern when indexed, else O(nm)",
    .space = "O(n)",
});

}  // namespace
}  // namespace nearmatch
