// What `compare` and `pair` share: their flags, and writing the verdicts.
#pragma once

#include "harness/cli/command.hpp"
#include "harness/compare/comparison.hpp"

namespace nearmatch {

/// `own`, then the thresholds, --deterministic, --format and -o.
std::vector<Flag> comparison_flags(std::vector<Flag> own);

/// Compares as those flags say, and writes for the terminal, as Markdown or as JUnit XML.
ExitStatus write_comparison(const Results& base, const Results& changed, const Arguments& arguments);

}  // namespace nearmatch
