// Comparing two answers to one instance.
#pragma once

#include <optional>
#include <string>

#include "algorithms/core/problem.hpp"

namespace nearmatch {

/// "(pattern=0, record=1, position=17)"
std::string describe_row(const Problem& problem, Answer::Row row);

/// These say what `found` does wrong, in words that follow the algorithm's name: "lacks the row (...)".
std::optional<std::string> first_duplicate(const Problem& problem, const Answer& found);
std::optional<std::string> first_difference(const Problem& problem, const Answer& expected,
                                            const Answer& found);

/// How near a heuristic came. For a set: `recall` and `precision`. For a list: the `fraction_correct` of
/// cells, their `mean_error`, and the `relative_error` of their sum.
Counters accuracy(const Problem& problem, const Answer& exact, const Answer& found);

}  // namespace nearmatch
