#include "harness/run/merge.hpp"

#include "harness/cli/command.hpp"
#include "harness/results/summary.hpp"

namespace nearmatch {
namespace {

ExitStatus run(const Arguments& arguments) {
  const std::vector<std::string>& parts = arguments.lists.at("DIR");
  const Results results = merge_results({parts.begin(), parts.end()}, arguments.flags.string("output"));
  const ExitStatus status = conclude(results, !arguments.flags.flag("no_report"));
  return report_missing(results) && status == ExitStatus::success ? ExitStatus::bad_input : status;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "merge",
      .summary = "Join the shards of a run and cross-check across them",
      .operands = {{"DIR", "results folders", true}},
      .flags = {{Setting::path("output", "the joined folder"), 'o'},
                plugin_flag(),
                Setting::flag("no_report", "store the results without drawing them")},
      .epilogue =
          "If jobs are missing, the rest is still merged, and the exit status is 2.\n"
          "Example: nearmatch merge runs/part1 runs/part2 -o runs/whole",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
