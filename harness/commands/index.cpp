#include "algorithms/core/parallel.hpp"
#include "generators/files/sequence_reader.hpp"
#include "harness/cli/file_command.hpp"
#include "harness/output/index_file.hpp"

namespace nearmatch {
namespace {

ExitStatus run(const Arguments& arguments) {
  const std::string& genome = arguments.operand("GENOME");
  const std::string& output = arguments.flags.string("output");
  if (arguments.flags.string("algorithm") != "auto")
    throw InputError("only 'auto' keeps its index in a file");
  if (output.ends_with(".gz")) throw InputError("an index is mapped into memory, and cannot be compressed");
  if (is_index_file(genome)) throw InputError("{} is an index already", genome);
  protect_inputs({genome}, output);
  set_thread_count(arguments.flags.integer("threads"));
  OutputFile out(output);
  const Sequences text = read_reference(genome, alphabet_named(arguments.flags.string("alphabet")));
  write_index(GenomeIndex::build(text), out);
  out.commit();
  return ExitStatus::success;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "index",
      .summary = "Store a genome's index, so that searches start at once",
      .operands = {{"GENOME", "FASTA, gzipped or not"}},
      .flags = {{Setting::path("output", "the index file"), 'o'},
                alphabet_flag(),
                Setting::string("algorithm", "whose index; only auto has one to store").by_default("auto"),
                threads_flag()},
      .epilogue =
          "One index serves every k, metric and read length.\nExample: nearmatch index genome.fa.gz -o "
          "genome.nmi",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
