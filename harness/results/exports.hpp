// The files that derive from a folder's records.
#pragma once

#include <filesystem>
#include <vector>

#include "harness/results/folder.hpp"

namespace nearmatch {

/// results.csv, benchmark.json and, if the configs make claims, claims.json.
void write_exports(const Results& results);

/// Has the plotting package draw report.html and figures/ in `output`: a run's report for one folder, a
/// history for several. Throws SystemError if no Python with matplotlib is found or drawing fails.
void draw_report(const std::vector<std::filesystem::path>& folders, const std::filesystem::path& output);

/// A CSV field that no spreadsheet takes for a formula.
std::string csv_field(std::string text);

}  // namespace nearmatch
