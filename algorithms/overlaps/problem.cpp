#include "algorithms/overlaps/problem.hpp"

#include "algorithms/text/bounded_differences.hpp"

namespace nearmatch {

Overlaps::Input Overlaps::read(const Instance& instance) {
  const Settings& parameters = instance.parameters;
  return {instance.text, parameters.integer("k"), metric_of(parameters), parameters.integer("min_length")};
}

Answer Overlaps::tabulate(const Input& /*input*/, const Output& overlaps) {
  Answer answer{3};
  answer.cells.reserve(overlaps.size() * answer.width);
  for (const Overlap& overlap : overlaps) answer.add({overlap.a, overlap.b, overlap.y});
  return answer;
}

namespace {

const ProblemRegistrar<Overlaps> registrar({
    .summary = "every suffix of a read that is within distance k of a prefix of another",
    .parameters = {differences_parameter(), metric_parameter(), min_length_parameter()},
    .columns = {"a", "b", "y"},
});

}  // namespace
}  // namespace nearmatch
