// Verdicts on the jobs of two runs of one config.
#pragma once

#include "harness/cli/exit_status.hpp"
#include "harness/results/folder.hpp"

namespace nearmatch {

struct Thresholds {
  double time = 1.10;    ///< new over base, for a change to matter
  double memory = 1.10;  ///< the same for peak memory
  double counts = 1.02;  ///< the same for instructions, counters and index bytes
  double alpha = 0.01;   ///< the chance of any false "slower" among all jobs
  bool deterministic_only = false;
};

/// From the least alarming to the most.
enum class Change { same, better, added, inconclusive, missing, hungrier, slower, crashed, changed_answer };

std::string name_of(Change change);
constexpr bool is_failure(Change change) { return change >= Change::hungrier; }

struct JobComparison {
  std::string experiment;
  std::string title;
  Change change = Change::same;
  std::vector<std::string> details;
};

struct Comparison {
  std::vector<std::string> notes;  ///< about the runs as wholes
  std::vector<JobComparison> jobs;

  [[nodiscard]] ExitStatus exit_status() const;
};

Comparison compare(const Results& base, const Results& changed, const Thresholds& thresholds);

}  // namespace nearmatch
