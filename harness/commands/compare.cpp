#include "harness/compare/verdict_output.hpp"

namespace nearmatch {
namespace {

const CommandRegistrar registrar([] {
  return Command{
      .name = "compare",
      .summary = "Give each job of two runs a verdict, for catching regressions",
      .operands = {{"BASE", "the results folder to compare with"}, {"NEW", "a later run of the same config"}},
      .flags = comparison_flags({}),
      .epilogue =
          "The exit status is 1 for a changed answer, 4 for a crash, 3 for slower or hungrier, and else 0.\n"
          "Example: nearmatch compare runs/before runs/after -o verdicts.md",
      .run =
          [](const Arguments& arguments) {
            const Results base = read_results(arguments.operand("BASE"));
            return write_comparison(base, read_results(arguments.operand("NEW")), arguments);
          },
  };
});

}  // namespace
}  // namespace nearmatch
