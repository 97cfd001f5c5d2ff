#include <deque>
#include <set>

#include "algorithms/mappability/count_files.hpp"
#include "generators/files/bed.hpp"
#include "generators/files/sequence_reader.hpp"
#include "harness/cli/file_command.hpp"
#include "harness/output/tracks.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

const std::vector<Format> formats{
    {"bedgraph", {".bedgraph", ".bg", ".bdg"}},
    {"wig", {".wig"}},
    {"bigwig", {".bw", ".bigwig"}},
    {"txt", {".txt"}},
    {"raw16", {".raw16", ".freq16"}},
    {"raw32", {".raw32", ".freq32"}},
};

std::vector<std::string> output_paths(const Arguments& arguments, const Format& format) {
  const std::vector<std::string>& genomes = arguments.lists.at("GENOME");
  const std::string& output = arguments.flags.string("output");
  if (genomes.size() == 1 && !fs::is_directory(output) && !output.ends_with('/')) return {output};
  if (output == "-") throw InputError("several genomes give one output each; name a folder for them with -o");

  std::vector<std::string> paths;
  std::set<std::string> stems;
  for (const std::string& genome : genomes) {
    const std::string stem = stem_of(genome);
    if (!stems.insert(stem).second)
      throw InputError("two genomes are named '{}', and would share an output", stem);
    paths.push_back(fs::path(output) / (stem + format.extensions.front()));
  }
  make_folder(output);
  return paths;
}

/// Joins the genomes in `text`. Returns each one's first record, and then the number of records.
std::vector<std::size_t> read_genomes(const std::vector<std::string>& paths, Alphabet alphabet,
                                      Sequences& text) {
  text = read_reference(paths.front(), alphabet);
  std::vector<std::size_t> first_records{0, text.records()};
  for (const std::string& path : std::span(paths).subspan(1)) {
    const Sequences genome = read_reference(path, alphabet);
    for (std::size_t record = 0; record < genome.records(); ++record) {
      text.add_record(genome.name(record));
      text.append(genome, genome.start(record), genome.end(record));
    }
    first_records.push_back(text.records());
  }
  return first_records;
}

void clear_outside(const std::vector<Region>& regions, Mappability::Output& frequencies) {
  std::uint32_t* outside = frequencies.data();
  for (const Region& region : regions) {
    std::fill(outside, frequencies.data() + region.begin, 0);
    outside = frequencies.data() + region.end;
  }
  std::fill(outside, frequencies.data() + frequencies.size(), 0);
}

void write_track(const Track& track, const std::string& format, OutputFile& out, ProgressBar& progress) {
  if (format == "bedgraph") return write_bedgraph(track, out);
  if (format == "wig") return write_wig(track, out);
  if (format == "bigwig") return write_bigwig(track, out);
  if (format == "txt") return write_txt(track, out);
  if (format == "raw32") return write_raw32(track, out);
  if (const std::size_t saturated = write_raw16(track, out); saturated > 0) {
    progress.note(fmt::format("Note: {} frequencies in {} were capped at 65535; raw32 keeps them.", saturated,
                              out.name()));
  }
}

ExitStatus run(const Arguments& arguments) {
  const Settings& flags = arguments.flags;
  ChosenAlgorithm algorithm(arguments, Mappability::name);
  const Format& format = chosen_format(arguments, formats);
  const bool as_frequency = flags.contains("value") && flags.string("value") == "frequency";
  if (format.name.starts_with("raw") && flags.contains("value") && !as_frequency) {
    throw InputError("{} holds frequencies; for --value mappability choose another format", format.name);
  }
  if (flags.contains("max_memory"))
    algorithm.context().memory_budget = parse_bytes(flags.string("max_memory"));

  // Opened first, so that a bad path costs no computing.
  std::vector<std::string> inputs = arguments.lists.at("GENOME");
  if (flags.contains("regions")) inputs.push_back(flags.string("regions"));
  std::deque<OutputFile> outputs;
  for (const std::string& path : output_paths(arguments, format)) {
    protect_inputs(inputs, path);
    outputs.emplace_back(path);
  }

  Instance instance{.parameters = algorithm.parameters()};
  const auto first_records = read_genomes(arguments.lists.at("GENOME"), algorithm.alphabet(), instance.text);
  const std::vector<Region> regions = flags.contains("regions")
                                          ? read_bed(flags.string("regions"), instance.text)
                                          : std::vector<Region>{{0, instance.text.size()}};
  const auto count_others = [&](const Instance& part) { return algorithm.solve<Mappability>(part); };
  Mappability::Output frequencies;
  if (flags.flag("count_files")) {
    frequencies = count_genomes_with_match(instance, first_records, count_others);
  } else {
    frequencies = count_others(instance);
    Mappability::count_windows_themselves(Mappability::read(instance), frequencies);
  }
  algorithm.progress().clear();
  clear_outside(regions, frequencies);
  if (std::ranges::all_of(frequencies, [](std::uint32_t frequency) { return frequency == 0; })) {
    algorithm.progress().note(
        fmt::format("Note: every value is 0, as no window of {} letters qualifies.", flags.integer("m")));
  }

  for (std::size_t genome = 0; genome < outputs.size(); ++genome) {
    const Track track{instance.text, frequencies, first_records[genome], first_records[genome + 1],
                      !as_frequency};
    write_track(track, format.name, outputs[genome], algorithm.progress());
  }
  for (OutputFile& output : outputs) output.commit();
  return ExitStatus::success;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "mappability",
      .summary = "Write how unique each window of a genome is",
      .operands = {{"GENOME", "FASTA, gzipped or not; several are counted together, and -o names a folder",
                    true}},
      .flags = file_command_flags({
          Setting::integer("m", "window length").at_least(1),
          Setting::integer("k", "mismatches allowed, fewer than m"),
          Setting::flag("forward_only", "leave out the reverse strand"),
          Setting::choice("value",
                          "1/frequency (the default), or the frequency; raw formats hold frequencies",
                          {"mappability", "frequency"})
              .optional(),
          format_flag(formats),
          Setting::path("regions", "BED; report only the windows that start in these regions").optional(),
          Setting::flag("count_files", "count the genomes that hold a match, not the matches"),
          Setting::string("max_memory", "such as 20G; by default 10 bytes per base plus 64M").optional(),
      }),
      .epilogue = "Example: nearmatch mappability genome.fa.gz -m 36 -k 2 -o genome.bw",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
