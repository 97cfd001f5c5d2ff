#include "algorithms/core/error.hpp"
#include "harness/cli/command.hpp"
#include "harness/run/counterexample.hpp"
#include "harness/system/output_file.hpp"
#include "harness/system/signals.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {
namespace {

ExitStatus run(const Arguments& arguments) {
  const Counterexample stored = load_counterexample(arguments.operand("COUNTEREXAMPLE"));
  const Duel& duel = stored.duel;
  // Counterexamples travel in bug reports, and reading one should run nothing unasked.
  if ((duel.reference.tool || duel.suspect.tool) && !arguments.flags.flag("allow_programs")) {
    throw InputError(
        "this counterexample runs outside programs; read its commands, then pass --allow-programs");
  }
  defer_interrupts();
  const Duel::Outcome outcome = duel.run(stored.instance, {}, std::filesystem::temp_directory_path());
  if (!outcome.failure.empty()) throw SystemError("{}", outcome.failure);

  const bool agree = outcome.difference.empty();
  const std::string verdict = agree ? fmt::format("{} agrees with {}", duel.suspect.name, duel.reference.name)
                                    : fmt::format("{} disagrees: {}", duel.suspect.name, outcome.difference);
  write_file("-",
             fmt::format("{}, {}, on {} letters\n{}\n", duel.problem->name,
                         describe_parameters(stored.instance.parameters),
                         stored.instance.text.size() + stored.instance.queries.size(), printable(verdict)));
  return agree ? ExitStatus::success : ExitStatus::disagreement;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "replay",
      .summary = "Run a counterexample again",
      .operands = {{"COUNTEREXAMPLE", "a file from a run's counterexamples/"}},
      .flags = {plugin_flag(), Setting::flag("allow_programs", "run the outside programs that it names")},
      .epilogue = "The exit status is 1 while the two algorithms differ, and 0 once they agree.",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
