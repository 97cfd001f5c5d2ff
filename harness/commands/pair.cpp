// Two builds take turns on one machine, so that drift and other load fall on both alike. Each is driven
// through its own `run` command, which every release keeps.
#include <array>

#include "generators/system/process.hpp"
#include "harness/compare/verdict_output.hpp"
#include "harness/statistics/statistics.hpp"
#include "harness/system/signals.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

/// A round's median is one sample: the repetitions inside one process are not independent.
void add_round(const Record& round, Record& pooled) {
  const Measurement& measured = round.measurement;
  if (!pooled.is_ok()) return;
  if (!round.is_ok() || round.review.check == Check::disagrees) {
    pooled = round;
    return;
  }
  pooled.measurement.build.add({median(measured.build.wall), median(measured.build.cpu)});
  pooled.measurement.query.add({median(measured.query.wall), median(measured.query.cpu)});
  pooled.measurement.peak_rss_bytes = std::min(pooled.measurement.peak_rss_bytes, measured.peak_rss_bytes);
}

class Side {
 public:
  Side(const Arguments& arguments, const std::string& operand, const std::string& name)
      : folder_(fs::path(arguments.flags.string("results")) / name),
        command_{arguments.operand(operand), "run", arguments.operand("CONFIG"), "--no-report", "--quiet"} {
    if (!find_program(command_[0])) throw InputError("{} is not a program", command_[0]);
    for (const std::string& library : arguments.lists.at(name + "_plugin"))
      command_.insert(command_.end(), {"--plugin", library});
  }

  void run_round() {
    const fs::path round = folder_.string() + ".round";
    const fs::path log = folder_.string() + ".log";
    fs::remove_all(round);
    Launch launch{.arguments = command_, .output = log, .errors = log};
    launch.arguments.insert(launch.arguments.end(), {"-o", round});
    const Ending ending = run_program(launch);
    throw_if_interrupted();
    if (ending.code == static_cast<int>(ExitStatus::bad_input)) throw InputError("{}", log_tail(log));
    const Results results = read_results(round);
    if (results.manifest["complete"] == false)
      throw SystemError("{} ended with {}: {}", command_[0], ending.describe(), log_tail(log));

    if (pooled_.records.empty()) {
      pooled_ = results;
      for (Record& record : pooled_.records) record.measurement.build = record.measurement.query = {};
    }
    for (std::size_t i = 0; i < results.records.size(); ++i)
      add_round(results.records[i], pooled_.records.at(i));
    fs::remove_all(round);
    fs::remove(log);
  }

  Results finish() { return ResultsWriter(folder_, pooled_.manifest).finish(pooled_.records); }

 private:
  fs::path folder_;
  std::vector<std::string> command_;
  Results pooled_;
};

ExitStatus run(const Arguments& arguments) {
  std::array sides{Side(arguments, "BASE", "base"), Side(arguments, "NEW", "new")};
  const FolderLock lock(arguments.flags.string("results"));
  defer_interrupts();
  const std::size_t rounds = arguments.flags.integer("rounds");
  ProgressBar progress;
  for (std::size_t round = 0; round < rounds; ++round) {
    // Each goes first every other round.
    sides[round % 2].run_round();
    sides[1 - round % 2].run_round();
    progress.show(static_cast<double>(round + 1) / static_cast<double>(rounds));
  }
  progress.clear();
  const Results base = sides[0].finish();
  return write_comparison(base, sides[1].finish(), arguments);
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "pair",
      .summary = "Run two builds in turns on one config, and compare them",
      .operands = {{"CONFIG", "a JSON config, or a folder of them"},
                   {"BASE", "a nearmatch program"},
                   {"NEW", "another"}},
      .flags = comparison_flags({
          Setting::integer("rounds", "turns for each; a turn gives each job one sample")
              .at_least(2)
              .by_default(12),
          Setting::path("results", "gets the folders base and new").by_default("runs/pair"),
          Flag::repeated(Setting::path("base_plugin", "a plug-in library for BASE")),
          Flag::repeated(Setting::path("new_plugin", "a plug-in library for NEW")),
      }),
      .epilogue =
          "The exit status is that of 'compare'. scripts/compare-revisions builds two git revisions for "
          "this.",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
