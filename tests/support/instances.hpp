// Instances for tests: written out, or drawn at random for any problem.
#pragma once

#include <string>
#include <vector>

#include "algorithms/core/plugin.hpp"
#include "generators/random.hpp"

namespace nearmatch {

/// With the problem's defaults filled in.
Instance instance_of(std::string_view problem, Sequences text, const Settings& parameters,
                     Sequences queries = Sequences());

/// One of each setting's test values, choices or truth values; its default if it has none of these.
Settings draw_settings(const std::vector<Setting>& declared, Random& random);

/// A text of up to `longest` letters, often periodic, self-similar, full of N or cut into awkward records;
/// queries that are mostly near copies of its parts; and valid parameters.
Instance draw_instance(const Problem& problem, std::size_t longest, Random& random);

/// Empty, one-letter and all-N texts and their like, with queries to match and no parameters.
std::vector<Instance> edge_instances(const Problem& problem);

/// Enough to write the instance out again in a test.
std::string describe(const Instance& instance);

/// The answer's rows, in a form that GoogleTest prints.
std::vector<std::vector<std::uint64_t>> rows_of(const Answer& answer);

}  // namespace nearmatch
