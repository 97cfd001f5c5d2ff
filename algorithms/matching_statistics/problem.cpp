#include "algorithms/matching_statistics/problem.hpp"

#include <numeric>

#include "algorithms/text/bounded_differences.hpp"

namespace nearmatch {

MatchingStatistics::Input MatchingStatistics::read(const Instance& instance) {
  return {instance.text, instance.queries, instance.parameters.integer("k"), metric_of(instance.parameters)};
}

Answer MatchingStatistics::tabulate(const Input& /*input*/, const Output& lengths) {
  return {1, {lengths.begin(), lengths.end()}};
}

namespace {

Counters summarise(const Instance& /*instance*/, const Answer& lengths) {
  if (lengths.cells.empty()) return {};
  const std::uint64_t sum = std::accumulate(lengths.cells.begin(), lengths.cells.end(), std::uint64_t{0});
  return {{"acs", static_cast<double>(sum) / static_cast<double>(lengths.rows())},
          {"longest", static_cast<double>(std::ranges::max(lengths.cells))}};
}

const ProblemRegistrar<MatchingStatistics> registrar({
    .summary = "for each position of the text, the longest match within distance k in the queries",
    .parameters = {differences_parameter(), metric_parameter()},
    .takes_queries = true,
    .shape = Problem::Shape::list,
    .columns = {"length"},
    .statistics = summarise,
});

}  // namespace
}  // namespace nearmatch
