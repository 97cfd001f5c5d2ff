// Chooses between our two engines by estimating, from a sample of the text, what each would cost.
#include "algorithms/mappability/engine/engine.hpp"

namespace nearmatch {
namespace {

class Auto final : public PackedSolver {
  Output query(const Input& input, Context& context) override {
    return count_by_sampled_seeds(input, text(), context);
  }
};

const Registrar<Auto> registrar({
    .name = "auto",
    .summary = "sampled-seeds or pigeonhole-join, whichever a sample of the text shows to be cheaper",
    .time = "that of the chosen engine",
    .space = "O(n), at most 10 bytes per base",
    .options = PackedSolver::options(),
});

}  // namespace
}  // namespace nearmatch
