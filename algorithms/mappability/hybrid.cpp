// Theorem 5 of Alzamel et al., "Faster algorithms for 1-mappability of a sequence": block extension if
// m >= 3 log_sigma n + 3, and 1-MAP otherwise. O(n log n) time on random text, O(n) space.
#include <cmath>

#include "algorithms/mappability/joined_windows.hpp"

namespace nearmatch {
namespace {

class Hybrid final : public Solver<Mappability> {
  void build(const Input& input, Context& context) override {
    const Sequences& text = input.text;
    const auto sigma =
        static_cast<double>(text.alphabet() == Alphabet::dna ? 4 : text.distinct_symbols().size());
    const auto n = static_cast<double>(text.size() * (input.both_strands ? 2 : 1));
    const bool blocks_are_rare =
        sigma > 1 && static_cast<double>(input.m) >= 3 * std::log(n) / std::log(sigma) + 3;
    chosen_ = make_solver<Mappability>(
        find_plugin(Mappability::name, blocks_are_rare ? "block-extension" : "one-map"));
    chosen_->build(input, context);
  }

  Output query(const Input& input, Context& context) override { return chosen_->query(input, context); }
  [[nodiscard]] std::size_t index_bytes() const override { return chosen_->index_bytes(); }

  std::unique_ptr<Solver<Mappability>> chosen_;
};

const Registrar<Hybrid> registrar({
    .name = "hybrid",
    .summary = "block-extension for long windows, one-map for short ones",
    .source = alzamel_et_al("Theorem 5"),
    .time = "O(n log n) on average",
    .space = "O(n)",
    .supports = {only("k", 1)},
});

}  // namespace
}  // namespace nearmatch
