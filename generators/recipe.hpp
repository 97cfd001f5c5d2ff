// A recipe describes one input as flat settings. `generator` names the generator and its own keys stand
// beside it; a source's keys have the prefix `from.` and the queries' the prefix `queries.`:
//
//     generator=dataset, name=ecoli, queries.generator=reads, queries.count=1000, queries.length=100
#pragma once

#include "generators/generator.hpp"

namespace nearmatch {

/// The recipe's text, queries and truth. Throws InputError.
Instance make_instance(const Settings& recipe);

/// Throws InputError for what can be seen to be wrong without generating anything, such as a missing file.
void validate_recipe(const Settings& recipe);

/// A few words that tell a recipe from its neighbours: "uniform(n=2000, sigma=20)". Leaves out defaults.
std::string describe_recipe(const Settings& recipe);
/// The same without sizes and seeds: what the inputs of one series share.
std::string describe_series(const Settings& recipe);

/// Of the alphabet, the record lengths and the letters; names do not count. 16 hex digits.
std::string checksum(const Sequences& sequences);

}  // namespace nearmatch
