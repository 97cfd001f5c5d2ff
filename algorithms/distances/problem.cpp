#include "algorithms/distances/problem.hpp"

#include <cmath>

#include "algorithms/distances/tree.hpp"
#include "algorithms/text/bounded_differences.hpp"

namespace nearmatch {
namespace {

constexpr double billion = 1e9;

Counters summarise(const Instance& instance, const Answer& answer) {
  const std::size_t n = instance.text.records();
  DistanceMatrix matrix(n, std::vector<double>(n));
  double undefined = 0;
  double sum = 0;
  for (std::size_t i = 0; i < answer.rows(); ++i) {
    const Answer::Row row = answer.row(i);
    if (row[0] >= n || row[1] >= n || row[2] == Distances::undefined) {
      ++undefined;
    } else {
      sum += matrix[row[0]][row[1]] = matrix[row[1]][row[0]] =
          static_cast<double>(static_cast<std::int64_t>(row[2])) / billion;
    }
  }
  Counters statistics{{"undefined", undefined}};
  if (undefined > 0 || answer.rows() == 0) return statistics;
  statistics["mean_distance"] = sum / static_cast<double>(answer.rows());

  if (const auto truth = parse_newick(instance.truth.tree, taxon_names(n)))
    statistics["robinson_foulds"] = static_cast<double>(robinson_foulds(join_neighbours(matrix), *truth));
  return statistics;
}

const ProblemRegistrar<Distances> registrar({
    .summary = "the average common substring distance, with k differences, between every two records",
    .parameters = {differences_parameter(), metric_parameter()},
    .columns = {"a", "b", "billionths"},
    .statistics = summarise,
});

}  // namespace

Distances::Input Distances::read(const Instance& instance) {
  return {instance.text, instance.parameters.integer("k"), metric_of(instance.parameters)};
}

Answer Distances::tabulate(const Input& /*input*/, const Output& pairs) {
  Answer answer{3};
  for (const PairDistance& pair : pairs) {
    answer.add(
        {pair.a, pair.b,
         pair.distance ? static_cast<std::uint64_t>(std::llround(*pair.distance * billion)) : undefined});
  }
  return answer;
}

}  // namespace nearmatch
