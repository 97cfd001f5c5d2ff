// The parts of a config that say what to make of the results: figures, tables and claims.
#pragma once

#include "harness/config/experiment.hpp"

namespace nearmatch {

/// The keys of a figure and of a table that hold plain values.
std::vector<Setting> figure_settings();
std::vector<Setting> table_settings();

/// Throws InputError for a wrong key, or a field that the experiment's results will not have.
void check_presentation(const Node& config, const Experiment& experiment);

}  // namespace nearmatch
