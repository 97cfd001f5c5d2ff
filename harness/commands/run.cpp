#include "generators/files/sequence_reader.hpp"
#include "generators/recipe.hpp"
#include "harness/cli/command.hpp"
#include "harness/external/tool_runner.hpp"
#include "harness/results/summary.hpp"
#include "harness/run/merge.hpp"
#include "harness/run/runner.hpp"
#include "harness/run/slurm.hpp"
#include "harness/system/libraries.hpp"
#include "harness/system/output_file.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

void print_plan(const std::vector<Job>& jobs) {
  std::vector<std::vector<std::string>> rows{{"experiment", "input", "parameters", "algorithm", "threads"}};
  for (const Job& job : jobs) {
    const Contender& contender = *job.contender;
    const auto unsupported = why_unsupported(contender, *job.experiment->problem, *job.parameters);
    const auto missing = contender.tool ? missing_program(*contender.tool) : std::nullopt;
    rows.push_back({job.experiment->name, describe_recipe(*job.recipe), describe_parameters(*job.parameters),
                    contender.variant, std::to_string(job.threads),
                    unsupported ? "unsupported: " + *unsupported
                    : missing   ? "skipped: " + *missing
                                : ""});
  }
  write_file("-", fmt::format("{}{} jobs\n", aligned(rows), jobs.size()));
}

fs::path results_folder(const Arguments& arguments, Shard shard) {
  if (arguments.flags.contains("output")) return arguments.flags.string("output");
  std::string name = stem_of(fs::weakly_canonical(fs::absolute(arguments.operand("CONFIG"))));
  if (arguments.flags.contains("scale"))
    name += "-" + fs::path(arguments.flags.string("scale")).filename().string();
  if (shard.count > 1) name += fmt::format("-{}-of-{}", shard.index, shard.count);
  return fs::path("runs") / name;
}

Results submit(const Plan& plan, const Arguments& arguments, const fs::path& folder) {
  const Settings& flags = arguments.flags;
  if (flags.contains("shard") || flags.integer("jobs") > 1)
    throw InputError("--shard and -j do not go with --executor slurm; use --tasks");
  SlurmOptions options{folder, flags.integer("tasks"), plugin_arguments()};
  options.run_arguments.push_back(fs::absolute(arguments.operand("CONFIG")));
  for (const std::string name : {"scale", "repetitions"}) {
    if (flags.contains(name))
      options.run_arguments.push_back(fmt::format("--{}={}", name, to_string(flags.at(name))));
  }
  return run_on_slurm(plan, options);
}

ExitStatus run(const Arguments& arguments) {
  const Settings& flags = arguments.flags;
  const Shard shard = flags.contains("shard") ? Shard::parse(flags.string("shard")) : Shard{};
  auto experiments =
      load_experiments(arguments.operand("CONFIG"), flags.contains("scale") ? flags.string("scale") : "");
  for (Experiment& experiment : experiments) {
    if (flags.contains("repetitions")) experiment.repetitions = flags.integer("repetitions");
  }
  const Plan plan(std::move(experiments));
  if (flags.flag("dry_run")) {
    print_plan(plan.jobs_of(shard));
    return ExitStatus::success;
  }

  const fs::path folder = results_folder(arguments, shard);
  const bool with_report = !flags.flag("no_report");
  if (flags.string("executor") == "local") {
    return conclude(run_plan(plan, {folder, shard, flags.integer("jobs"), flags.flag("quiet")}), with_report);
  }
  const Results results = submit(plan, arguments, folder);
  const ExitStatus status = conclude(results, with_report);
  return report_missing(results) && status == ExitStatus::success ? ExitStatus::failure : status;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "run",
      .summary = "Run an experiment: time, cross-check and draw",
      .operands = {{"CONFIG", "a JSON config, or a folder of them"}},
      .flags =
          {
              {Setting::path("output", "the results folder, by default runs/CONFIG; running again resumes")
                   .optional(),
               'o'},
              Setting::flag("dry_run", "print the plan and stop"),
              Setting::string("scale", "which of the config's scales; by default the first").optional(),
              Setting::integer("repetitions", "instead of the config's").at_least(1).at_most(1e5).optional(),
              plugin_flag(),
              Setting::string("shard", "I/N: run part I of N, from 1").optional(),
              {Setting::integer("jobs", "run this many side by side, each pinned")
                   .at_least(1)
                   .at_most(4096)
                   .by_default(1),
               'j'},
              Setting::choice("executor", "where jobs run", {"local", "slurm"}),
              Setting::integer("tasks", "the most tasks in a Slurm array").at_least(1).by_default(32),
              Setting::flag("no_report", "store the results without drawing them"),
              {Setting::flag("quiet", "show no progress"), 'q'},
          },
      .epilogue = "Example: nearmatch run configs/quickstart.json -o runs/first",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
