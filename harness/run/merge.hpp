#pragma once

#include "harness/results/folder.hpp"

namespace nearmatch {

/// Joins results folders into `output`, and cross-checks across them. To name a difference or score a
/// heuristic it generates that input again, from the stored config. Of two records for one job the later
/// folder's counts, unless it has no answer. Throws InputError if the two have different answers.
Results merge_results(const std::vector<std::filesystem::path>& parts, const std::filesystem::path& output);
/// The same into a folder that is already open.
Results merge_results(const std::vector<Results>& parts, ResultsWriter& writer);

/// Names the planned jobs that have no record, on standard error. Returns whether there are any.
bool report_missing(const Results& results);

}  // namespace nearmatch
