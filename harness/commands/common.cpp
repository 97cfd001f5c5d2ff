#include "algorithms/common_substrings/problem.hpp"
#include "algorithms/text/bounded_differences.hpp"
#include "generators/files/sequence_reader.hpp"
#include "harness/cli/file_command.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

ExitStatus run(const Arguments& arguments) {
  ChosenAlgorithm algorithm(arguments, CommonSubstrings::name);
  protect_inputs({arguments.operand("READS")}, arguments.flags.string("output"));
  OutputFile out(arguments.flags.string("output"));

  const Instance instance{
      .text = read_sequences(arguments.operand("READS"),
                             {.alphabet = algorithm.alphabet(), .headerless = Layout::lines}),
      .parameters = algorithm.parameters()};
  CommonSubstrings::Output substrings = algorithm.solve<CommonSubstrings>(instance);
  algorithm.progress().clear();
  if (!std::ranges::is_sorted(substrings)) std::ranges::sort(substrings);

  out.write("#a\tx\tb\ty\tlength\n");
  for (const CommonSubstring& one : substrings)
    out.print("{}\t{}\t{}\t{}\t{}\n", instance.text.name(one.a), one.x, instance.text.name(one.b), one.y,
              one.length);
  out.commit();
  return ExitStatus::success;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "common",
      .summary = "Find every maximal substring that two reads share with at most k differences",
      .operands = {{"READS", "FASTA, FASTQ or a read on each line, gzipped or not"}},
      .flags = file_command_flags({differences_parameter(), min_length_parameter(), metric_parameter(),
                                   format_flag({{"tsv", {".tsv"}}})}),
      .epilogue = "Example: nearmatch common reads.fq.gz -k 2 --min-length 50 -o common.tsv",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
