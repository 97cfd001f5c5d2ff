#include "algorithms/text/bounded_differences.hpp"
#include "generators/files/sequence_reader.hpp"
#include "harness/cli/file_command.hpp"
#include "harness/output/overlap_files.hpp"

namespace nearmatch {
namespace {

const std::vector<Format> formats{{"paf", {".paf"}}, {"tsv", {".tsv"}}};

/// A read does not overlap itself. Under Hamming distance, a onto b is the same overlap as b's other strand
/// onto a's, and one of the two is kept. Under edits they differ, since only the suffix has a fixed length.
bool is_redundant(const Overlap& overlap, const OrientedReads& reads, Metric metric) {
  const std::size_t a = reads.read(overlap.a);
  const std::size_t b = reads.read(overlap.b);
  if (a == b || metric == Metric::edit) return a == b;
  return reads.is_reverse(overlap.a) == reads.is_reverse(overlap.b) ? reads.is_reverse(overlap.a) : a > b;
}

ExitStatus run(const Arguments& arguments) {
  const Settings& flags = arguments.flags;
  ChosenAlgorithm algorithm(arguments, Overlaps::name);
  if (flags.flag("both_strands") && algorithm.alphabet() != Alphabet::dna)
    throw InputError("--both-strands needs the dna alphabet; text has one strand");
  const Format& format = chosen_format(arguments, formats);
  protect_inputs({arguments.operand("READS")}, flags.string("output"));
  OutputFile out(flags.string("output"));

  Instance instance{.text = read_sequences(arguments.operand("READS"),
                                           {.alphabet = algorithm.alphabet(), .headerless = Layout::lines}),
                    .parameters = algorithm.parameters()};
  const OrientedReads reads(instance.text, flags.flag("both_strands"));
  const Metric metric = metric_of(flags);
  Overlaps::Output overlaps = algorithm.solve<Overlaps>(instance);
  algorithm.progress().clear();
  std::erase_if(overlaps, [&](const Overlap& overlap) { return is_redundant(overlap, reads, metric); });
  if (!std::ranges::is_sorted(overlaps)) std::ranges::sort(overlaps);

  if (format.name == "paf") {
    write_paf(overlaps, reads, metric, out);
  } else {
    write_overlap_table(overlaps, reads, out);
  }
  out.commit();
  return ExitStatus::success;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "overlaps",
      .summary = "Find every suffix of a read that matches the start of another",
      .operands = {{"READS", "FASTA, FASTQ or a read on each line, gzipped or not"}},
      .flags = file_command_flags({
          differences_parameter(),
          min_length_parameter(),
          metric_parameter(),
          Setting::flag("both_strands", "also overlap the reads' reverse complements"),
          format_flag(formats),
      }),
      .epilogue =
          "Example: nearmatch overlaps reads.fq.gz -k 2 --min-length 40 --both-strands -o overlaps.paf",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
