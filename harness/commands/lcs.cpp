#include "algorithms/matching_statistics/longest_match.hpp"
#include "algorithms/text/bounded_differences.hpp"
#include "generators/files/sequence_reader.hpp"
#include "harness/cli/file_command.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

void write_match(const LongestMatch& match, const Sequences& x, const Sequences& y, OutputFile& out) {
  if (x.records() == 1 && y.records() == 1)
    return out.print("#length\tx\ty\n{}\t{}\t{}\n", match.length, match.x, match.y);
  const std::size_t a = x.record_at(match.x);
  const std::size_t b = y.record_at(match.y);
  out.print("#length\tx\ty\tx_record\ty_record\n{}\t{}\t{}\t{}\t{}\n", match.length, match.x - x.start(a),
            match.y - y.start(b), x.name(a), y.name(b));
}

ExitStatus run(const Arguments& arguments) {
  ChosenAlgorithm algorithm(arguments, MatchingStatistics::name);
  protect_inputs({arguments.operand("X"), arguments.operand("Y")}, arguments.flags.string("output"));
  OutputFile out(arguments.flags.string("output"));

  const Instance instance{read_reference(arguments.operand("X"), algorithm.alphabet()),
                          read_reference(arguments.operand("Y"), algorithm.alphabet()),
                          algorithm.parameters()};
  const LongestMatch match =
      longest_match(MatchingStatistics::read(instance), algorithm.solve<MatchingStatistics>(instance));
  algorithm.progress().clear();
  if (match.length == 0) algorithm.progress().note("Note: the sequences share no letter.");
  write_match(match, instance.text, instance.queries, out);
  out.commit();
  return ExitStatus::success;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "lcs",
      .summary = "Find the longest substring of X that occurs in Y with at most k differences",
      .operands = {{"X", "FASTA, FASTQ or plain text, gzipped or not"}, {"Y", "the same"}},
      .flags =
          file_command_flags({differences_parameter(), metric_parameter(), format_flag({{"tsv", {".tsv"}}})}),
      .epilogue =
          "The algorithms are those of the problem matching-statistics.\n"
          "Example: nearmatch lcs one.fa other.fa -k 3 --metric edit",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
