// The kmacs heuristic on each pair of records, in both directions; see matching_statistics/kmacs.cpp.
#include "algorithms/matching_statistics/kmacs.hpp"

#include "algorithms/distances/problem.hpp"

namespace nearmatch {
namespace {

class Kmacs final : public Solver<Distances> {
  Output query(const Input& input, Context& context) override {
    const auto both_ways = [](const MatchingStatistics::Input& pair, Context& /*own*/) {
      return MatchLengths{kmacs_lengths(pair), kmacs_lengths(pair.swapped())};
    };
    return pairwise_distances(separate_records(input.sequences), input.k, input.metric, both_ways, context);
  }
};

const Registrar<Kmacs> registrar({
    .name = "kmacs",
    .summary = "extends only the longest exact matches through k differences, which gives an upper bound",
    .source = kmacs_source,
    .time = "O(r n k z) for r records and z tied matches; k^2 for k under edits",
    .space = "O(n)",
    .exact = false,
});

}  // namespace
}  // namespace nearmatch
