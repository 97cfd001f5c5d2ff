// How a run ends on the terminal.
#pragma once

#include "harness/cli/exit_status.hpp"
#include "harness/results/folder.hpp"

namespace nearmatch {

/// Prints the winner of each instance, the claims and the cross-check's verdict, and draws the report if
/// asked to. Returns the exit status that the results call for.
ExitStatus conclude(const Results& results, bool with_report);

}  // namespace nearmatch
