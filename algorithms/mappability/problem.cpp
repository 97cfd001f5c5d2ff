#include "algorithms/mappability/problem.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "algorithms/core/error.hpp"
#include "algorithms/core/parallel.hpp"

namespace nearmatch {

Mappability::Input Mappability::read(const Instance& instance) {
  const Settings& parameters = instance.parameters;
  return {instance.text, parameters.integer("m"), parameters.integer("k"), parameters.flag("exactly"),
          instance.text.alphabet() == Alphabet::dna && !parameters.flag("forward_only")};
}

Answer Mappability::tabulate(const Input& /*input*/, const Output& output) {
  return {1, {output.begin(), output.end()}};
}

namespace {

/// For the windows that start in [begin, end), all in one record.
void count_themselves(const Mappability::Input& input, std::size_t begin, std::size_t end,
                      std::uint32_t* counts) {
  const auto letters = input.text.bytes();
  const bool has_n = input.text.alphabet() == Alphabet::dna &&
                     std::memchr(&letters[begin], dna_n, end - begin + input.m - 1) != nullptr;
  if (!has_n) {
    for (std::size_t start = begin; start < end; ++start) ++counts[start];
    return;
  }
  std::size_t unknown = std::ranges::count(letters.subspan(begin, input.m - 1), dna_n);
  for (std::size_t start = begin; start < end; ++start) {
    unknown += letters[start + input.m - 1] == dna_n ? 1 : 0;
    counts[start] += unknown <= input.k ? 1 : 0;
    unknown -= letters[start] == dna_n ? 1 : 0;
  }
}

void validate(const Settings& parameters) {
  if (parameters.integer("k") >= parameters.integer("m")) {
    throw InputError("k must be less than m, but k = {} and m = {}", parameters.integer("k"),
                     parameters.integer("m"));
  }
}

Counters statistics(const Instance& /*instance*/, const Answer& answer) {
  return {{"sum", std::accumulate(answer.cells.begin(), answer.cells.end(), 0.0)},
          {"repeated_windows", answer.rows() - std::ranges::count(answer.cells, 0)}};
}

const ProblemRegistrar<Mappability> registrar({
    .summary = "for each window of length m, the number of other windows within Hamming distance k",
    .parameters =
        {
            Setting::integer("m", "window length")
                .at_least(1)
                .at_most(1e9)
                .tested_with({1, 2, 3, 4, 5, 6, 8, 11, 16, 23, 33, 64, 70}),
            Setting::integer("k", "mismatches allowed, fewer than m").tested_with({0, 1, 1, 1, 2, 3, 4, 7}),
            Setting::flag("exactly", "count windows at distance exactly k"),
            Setting::flag("forward_only", "leave out the reverse strand of DNA"),
        },
    .shape = Problem::Shape::list,
    .columns = {"count"},
    .validate = validate,
    .statistics = statistics,
});

}  // namespace

void Mappability::count_windows_themselves(const Input& input, Output& counts) {
  constexpr std::size_t windows_per_task = std::size_t{1} << 18;
  for (std::size_t record = 0; record < input.text.records(); ++record) {
    if (input.text.length(record) < input.m) continue;
    const std::size_t start = input.text.start(record);
    parallel_for(input.text.length(record) - input.m + 1, windows_per_task,
                 [&](std::size_t begin, std::size_t end) {
                   count_themselves(input, start + begin, start + end, counts.data());
                 });
  }
}

}  // namespace nearmatch
