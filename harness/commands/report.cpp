#include "harness/cli/command.hpp"
#include "harness/results/exports.hpp"
#include "harness/results/manifest.hpp"
#include "harness/run/cross_check.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

/// A killed run's lines have the checks as they stood when each was written.
void settle(const fs::path& folder) {
  Results results = read_results(folder);
  ResultsWriter writer(folder, results.manifest);
  for (const auto& instance : group_by_instance(results.records)) cross_check(instance);
  writer.finish(std::move(results.records));
}

ExitStatus run(const Arguments& arguments) {
  const std::vector<fs::path> folders(arguments.lists.at("DIR").begin(), arguments.lists.at("DIR").end());
  const fs::path output = arguments.flags.contains("output") ? fs::path(arguments.flags.string("output"))
                          : folders.size() == 1              ? folders.front()
                                                             : "runs/history";
  for (const fs::path& folder : folders) {
    if (!read_results(folder).manifest.contains("records")) settle(folder);
  }
  const FolderLock lock(output);
  if (folders.size() == 1) {
    Results results = read_results(folders.front());
    results.folder = output;
    write_exports(results);
  }
  draw_report(folders, output);
  fmt::print(stderr, "Report: {}\n", (output / "report.html").string());
  return ExitStatus::success;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "report",
      .summary = "Redraw a run's report, or draw the history of several runs",
      .operands = {{"DIR", "results folders; several are ordered by commit", true}},
      .flags = {{Setting::path("output", "by default DIR itself, or runs/history for several").optional(),
                 'o'}},
      .epilogue = "Example: nearmatch report runs/quickstart",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
