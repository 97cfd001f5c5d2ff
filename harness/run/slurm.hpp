// Running a plan as a Slurm job array, a shard to each task. The folder must be shared with the nodes.
#pragma once

#include "harness/results/folder.hpp"
#include "harness/run/plan.hpp"

namespace nearmatch {

struct SlurmOptions {
  std::filesystem::path folder;
  std::size_t tasks;
  /// What follows "nearmatch run" in each task, before its own --shard and -o.
  std::vector<std::string> run_arguments;
};

/// Submits the tasks that have not yet succeeded, waits for them and merges. Ctrl-C cancels the array.
Results run_on_slurm(const Plan& plan, const SlurmOptions& options);

/// One word for a POSIX shell, whatever it holds.
std::string shell_quoted(std::string_view word);

}  // namespace nearmatch
