// The scan's cost is known beforehand, while that of seeds depends on how alike and how repetitive the
// sequences are. So seeds go first, with the scan's cost as their budget, and the first pieces of X show
// whether they will keep to it. The time is thus within a constant factor of the scan's O(n^2 k / w) on any
// input.
#include "algorithms/matching_statistics/engine/engine.hpp"

namespace nearmatch {

MatchLengths match_lengths(const MatchingStatistics::Input& input, Directions directions, Context& context) {
  const double scan = cost_of_scan(input, directions);
  if (auto of_x = extend_seeds(input, directions == Directions::both ? scan / 2 : scan, context)) {
    if (directions == Directions::x_only) return {std::move(*of_x)};
    if (auto of_y = extend_seeds(input.swapped(), scan, context)) return {std::move(*of_x), std::move(*of_y)};
  }
  context.counters["scans"] += 1;
  return scan_diagonals(input, directions, context);
}

namespace {

class Auto final : public Solver<MatchingStatistics> {
  Output query(const Input& input, Context& context) override {
    return match_lengths(input, Directions::x_only, context).of_x;
  }
};

const Registrar<Auto> registrar({
    .name = "auto",
    .summary = "adaptive-seeds, or diagonal-scan where that is estimated to be faster",
    .time = "O(n^2 k / w) at worst, for w vector lanes",
    .space = "O(n + k^2)",
});

}  // namespace
}  // namespace nearmatch
