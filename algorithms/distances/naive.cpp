// The definition: the naive matching statistics of each record against each other one, and then the formula.
// O(n^2 l) time for matches of length l, and k times that under edits.
#include "algorithms/distances/problem.hpp"

namespace nearmatch {
namespace {

class Naive final : public Solver<Distances> {
  Output query(const Input& input, Context& context) override {
    const auto naive = make_solver<MatchingStatistics>(find_plugin(MatchingStatistics::name, "naive"));
    const std::vector<Sequences> records = separate_records(input.sequences);
    Output pairs;
    for (std::size_t a = 0; a < records.size(); ++a) {
      for (std::size_t b = a + 1; b < records.size(); ++b) {
        const MatchingStatistics::Input pair{records[a], records[b], input.k, input.metric};
        pairs.push_back({a, b,
                         acs_distance(pair.x, pair.y,
                                      {naive->query(pair, context), naive->query(pair.swapped(), context)})});
      }
    }
    return pairs;
  }
};

const Registrar<Naive> registrar({
    .name = "naive",
    .summary = "compares every suffix with every suffix of another record",
    .time = "O(n^2 l) for matches of length l; O(n^2 l k) under edits",
    .space = "O(n)",
});

}  // namespace
}  // namespace nearmatch
