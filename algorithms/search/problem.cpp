#include "algorithms/search/problem.hpp"

#include <fmt/core.h>

#include <array>

namespace nearmatch {

Search::Input Search::read(const Instance& instance) {
  const Settings& parameters = instance.parameters;
  return {instance.text,
          instance.queries,
          parameters.integer("k"),
          metric_of(parameters),
          parameters.flag("exactly"),
          instance.text.alphabet() == Alphabet::dna && !parameters.flag("forward_only")};
}

Answer Search::tabulate(const Input& /*input*/, const Output& hits) {
  Answer answer{5};
  answer.cells.reserve(hits.size() * answer.width);
  for (const Hit& hit : hits) answer.add({hit.pattern, hit.record, hit.position, hit.reverse, hit.distance});
  return answer;
}

namespace {

/// A simulated read with no more than k errors must be found where it was cut.
std::optional<std::string> find_lost_read(const Instance& instance, const Answer& hits) {
  const Search::Input input = Search::read(instance);
  std::size_t next = 0;
  for (std::uint64_t read = 0; read < instance.truth.origins.size() && !input.exactly; ++read) {
    const Origin& origin = instance.truth.origins[read];
    const std::size_t errors = origin.substitutions + origin.indels;
    if (errors > input.k || (origin.indels > 0 && input.metric == Metric::hamming) ||
        (origin.reverse != 0 && !input.both_strands))
      continue;
    const std::array place{read, origin.record, origin.position, origin.reverse};
    while (next < hits.rows() && std::ranges::lexicographical_compare(hits.row(next), place)) ++next;
    if (next == hits.rows() || !std::ranges::equal(hits.row(next).first(place.size()), place) ||
        hits.row(next).back() > errors) {
      return fmt::format("misses the planted hit of pattern {} in record {} at {}", read, origin.record,
                         origin.position);
    }
  }
  return std::nullopt;
}

const ProblemRegistrar<Search> registrar({
    .summary = "every place where a pattern matches the text within distance k",
    .parameters =
        {
            Setting::integer("k", "differences allowed").at_most(1e9).tested_with({0, 1, 1, 1, 2, 2, 3, 5}),
            metric_parameter(),
            Setting::flag("exactly", "report only the hits at distance exactly k"),
            Setting::flag("forward_only", "leave out the reverse strand of DNA"),
        },
    .takes_queries = true,
    .columns = {"pattern", "record", "position", "reverse", "distance"},
    .audit = find_lost_read,
});

}  // namespace
}  // namespace nearmatch
