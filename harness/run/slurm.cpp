#include "harness/run/slurm.hpp"

#include <fmt/format.h>

#include <thread>

#include "generators/system/process.hpp"
#include "generators/system/resources.hpp"
#include "harness/results/manifest.hpp"
#include "harness/run/merge.hpp"
#include "harness/system/digest.hpp"
#include "harness/system/libraries.hpp"
#include "harness/system/output_file.hpp"
#include "harness/system/signals.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

/// Slurm's limits are a backstop: the task's own runner must be the one that records a job over its limit.
constexpr std::size_t runner_memory_mib = 512;
constexpr double runner_seconds = 300;
constexpr double seconds_between_jobs = 10;
/// The controller may be restarting.
constexpr int failed_polls_tolerated = 30;

/// Changes when anything does that could make a finished task stale.
std::string fingerprint(const Plan& plan) {
  std::string parts = binary_digest();
  for (const Experiment& experiment : plan.experiments()) {
    parts += fmt::format("{} {}", experiment.json, experiment.repetitions);
    for (const Settings& recipe : experiment.inputs) {
      for (const auto& [key, value] : experiment.locate(recipe)) {
        if (!key.ends_with("path")) continue;
        const fs::path path = to_string(value);
        parts +=
            fmt::format(" {} {}", fs::file_size(path), fs::last_write_time(path).time_since_epoch().count());
      }
    }
  }
  return digest(parts);
}

std::vector<std::string> resource_flags(const Plan& plan, std::size_t tasks) {
  std::size_t threads = 1;
  std::size_t memory_mib = 0;
  std::vector<double> seconds(tasks, runner_seconds);
  bool has_memory_limits = true;
  bool has_time_limits = true;
  for (std::size_t i = 0; i < plan.jobs().size(); ++i) {
    const Job& job = plan.jobs()[i];
    const Limits& limits = job.experiment->limits;
    threads = std::max(threads, job.threads);
    memory_mib = std::max(memory_mib, limits.memory_mib.value_or(0));
    seconds[i % tasks] += limits.seconds.value_or(0) * static_cast<double>(job.experiment->repetitions + 1) +
                          seconds_between_jobs;
    has_memory_limits = has_memory_limits && limits.memory_mib;
    has_time_limits = has_time_limits && limits.seconds && !job.experiment->counts_instructions;
  }
  std::vector<std::string> flags{fmt::format("--cpus-per-task={}", threads)};
  if (has_memory_limits) flags.push_back(fmt::format("--mem={}M", memory_mib + runner_memory_mib));
  if (has_time_limits)
    flags.push_back(fmt::format("--time={:.0f}", std::ceil(std::ranges::max(seconds) / 60)));
  return flags;
}

class JobArray {
 public:
  JobArray(const Plan& plan, const SlurmOptions& options)
      : plan_(plan),
        options_(options),
        tasks_(std::min(options.tasks, plan.jobs().size())),
        folder_(fs::absolute(options.folder) / "shards"),
        stamp_(fmt::format("{}-{}", tasks_, fingerprint(plan))) {}

  void run() {
    make_folder(folder_);
    // A submitter that was killed leaves its array running.
    if (fs::exists(id_file())) wait_for(read_file(id_file()));
    std::vector<std::size_t> pending;
    for (std::size_t task = 1; task <= tasks_; ++task) {
      if (!fs::exists(done_file(task))) pending.push_back(task);
    }
    if (pending.empty()) return;
    write_file(folder_ / "task.sh", script());
    std::vector<std::string> sbatch{"sbatch", "--parsable", "--job-name=nearmatch", "--output=/dev/null",
                                    fmt::format("--array={}", fmt::join(pending, ","))};
    std::ranges::copy(resource_flags(plan_, tasks_), std::back_inserter(sbatch));
    sbatch.emplace_back("task.sh");
    const auto printed = ask(sbatch);
    if (!printed) throw SystemError("sbatch failed: {}", log_tail(folder_ / "slurm.err"));
    const std::string id = printed->substr(0, printed->find_first_not_of("0123456789"));
    write_file(id_file(), id);
    fmt::print(stderr, "Submitted {} of {} tasks as Slurm job {}: {}\n", pending.size(), tasks_, id,
               fmt::join(pending, ","));
    wait_for(id);
  }

  /// What the tasks have stored, finished or not.
  [[nodiscard]] std::vector<Results> parts() const {
    std::vector<Results> stored;
    for (std::size_t task = 1; task <= tasks_; ++task) {
      const fs::path folder = folder_ / std::to_string(task);
      if (!fs::exists(done_file(task)))
        fmt::print(stderr, "Task {} failed or was cancelled; see {}.log\n", task, folder.string());
      if (fs::exists(folder / (stamp_ + ".started")) && fs::exists(folder / "manifest.json"))
        stored.push_back(read_results(folder));
    }
    return stored;
  }

 private:
  [[nodiscard]] fs::path id_file() const { return folder_ / "running"; }
  [[nodiscard]] fs::path done_file(std::size_t task) const {
    return folder_ / std::to_string(task) / (stamp_ + ".done");
  }

  /// Names appear only as quoted words, never in an #SBATCH line.
  [[nodiscard]] std::string script() const {
    std::string command = shell_quoted(program_path().string()) + " run";
    for (const std::string& argument : options_.run_arguments) command += ' ' + shell_quoted(argument);
    return fmt::format(R"(#!/bin/sh
task=$SLURM_ARRAY_TASK_ID
cd {0} || exit
exec >"$task.log" 2>&1
mkdir -p "$task" && touch "$task/{3}.started"
{1} --shard "$task/{2}" -o "$task" --no-report
# Status 1 is a disagreement, which running again would not change.
[ $? -le 1 ] && touch "$task/{3}.done"
)",
                       shell_quoted(folder_.string()), command, tasks_, stamp_);
  }

  /// What the command prints, unless it fails.
  [[nodiscard]] std::optional<std::string> ask(const std::vector<std::string>& command) const {
    const Launch launch{.arguments = command,
                        .folder = folder_,
                        .output = folder_ / "slurm.out",
                        .errors = folder_ / "slurm.err"};
    return run_program(launch).succeeded() ? std::optional(read_file(launch.output)) : std::nullopt;
  }

  void wait_for(const std::string& id) const {
    try {
      for (int poll = 1, failures = 0;; ++poll) {
        const auto queued = ask({"squeue", "--noheader", "--jobs=" + id});
        if (queued ? queued->empty()
                   : log_tail(folder_ / "slurm.err").find("Invalid job id") != std::string::npos)
          break;
        failures = queued ? 0 : failures + 1;
        if (failures > failed_polls_tolerated)
          throw SystemError("squeue keeps failing: {}", log_tail(folder_ / "slurm.err"));
        // Ever more rarely, to spare the controller.
        for (int tenths = 0; tenths < std::min(poll * 2, 300); ++tenths) {
          throw_if_interrupted();
          std::this_thread::sleep_for(std::chrono::milliseconds(100));
        }
      }
    } catch (const Interrupted&) {
      if (!ask({"scancel", id})) fmt::print(stderr, "Note: Slurm job {} could not be cancelled.\n", id);
      throw;
    }
    fs::remove(id_file());
  }

  const Plan& plan_;
  const SlurmOptions& options_;
  std::size_t tasks_;
  fs::path folder_;
  std::string stamp_;
};

}  // namespace

std::string shell_quoted(std::string_view word) {
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

Results run_on_slurm(const Plan& plan, const SlurmOptions& options) {
  if (!find_program("sbatch")) throw InputError("--executor slurm needs sbatch on PATH");
  defer_interrupts();
  Json manifest = start_manifest(plan, options.folder);
  manifest["executor"] = "slurm";
  ResultsWriter writer(options.folder, manifest);
  JobArray array(plan, options);
  array.run();
  return merge_results(array.parts(), writer);
}

}  // namespace nearmatch
