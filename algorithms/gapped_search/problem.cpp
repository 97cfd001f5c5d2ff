#include "algorithms/gapped_search/problem.hpp"

namespace nearmatch {

GappedSearch::Input GappedSearch::read(const Instance& instance) {
  const Settings& parameters = instance.parameters;
  return {instance.text, instance.queries, parameters.integer("g0"), parameters.integer("g1"),
          instance.text.alphabet() == Alphabet::dna && !parameters.flag("forward_only")};
}

Answer GappedSearch::tabulate(const Input& /*input*/, const Output& hits) {
  Answer answer{4};
  answer.cells.reserve(hits.size() * answer.width);
  for (const GappedHit& hit : hits) answer.add({hit.pattern, hit.record, hit.position, hit.reverse});
  return answer;
}

namespace {

const ProblemRegistrar<GappedSearch> registrar({
    .summary = "every place where a pattern matches the text when its letters [g0, g0 + g1) are ignored",
    .parameters =
        {
            Setting::integer("g0", "letters before the gap").at_most(1e9).tested_with({0, 1, 1, 2, 3, 5, 20}),
            Setting::integer("g1", "letters in the gap").at_most(1e9).tested_with({0, 1, 1, 2, 3, 8, 1000}),
            Setting::flag("forward_only", "leave out the reverse strand of DNA"),
        },
    .takes_queries = true,
    .columns = {"pattern", "record", "position", "reverse"},
});

}  // namespace
}  // namespace nearmatch
