#pragma once

#include "harness/results/folder.hpp"
#include "harness/run/plan.hpp"

namespace nearmatch {

struct RunOptions {
  std::filesystem::path folder;
  Shard shard;
  std::size_t parallel_jobs = 1;  ///< above 1, each is pinned to processors of its own
  bool quiet = false;
};

/// Runs the jobs that the folder does not hold yet, and those that crashed. Throws Interrupted on Ctrl-C.
Results run_plan(const Plan& plan, const RunOptions& options);

}  // namespace nearmatch
