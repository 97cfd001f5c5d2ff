#include "algorithms/common_substrings/problem.hpp"

#include "algorithms/text/bounded_differences.hpp"

namespace nearmatch {

CommonSubstrings::Input CommonSubstrings::read(const Instance& instance) {
  const Settings& parameters = instance.parameters;
  return {instance.text, parameters.integer("k"), metric_of(parameters), parameters.integer("min_length")};
}

Answer CommonSubstrings::tabulate(const Input& /*input*/, const Output& substrings) {
  Answer answer{5};
  answer.cells.reserve(substrings.size() * answer.width);
  for (const CommonSubstring& one : substrings) answer.add({one.a, one.x, one.b, one.y, one.length});
  return answer;
}

namespace {

const ProblemRegistrar<CommonSubstrings> registrar({
    .summary = "every maximal substring of a read that is within distance k of a substring of another",
    .parameters = {differences_parameter(), metric_parameter(), min_length_parameter()},
    .columns = {"a", "x", "b", "y", "length"},
});

}  // namespace
}  // namespace nearmatch
