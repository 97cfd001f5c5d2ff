#include <set>

#include "algorithms/text/bounded_differences.hpp"
#include "generators/files/sequence_reader.hpp"
#include "harness/cli/file_command.hpp"
#include "harness/output/distance_files.hpp"

namespace nearmatch {
namespace {

const std::vector<Format> formats{
    {"phylip", {".phy", ".phylip", ".dist"}},
    {"tsv", {".tsv"}},
    {"newick", {".nwk", ".newick", ".tree", ".tre"}},
};

struct Taxa {
  std::vector<Sequences> genomes;
  std::vector<std::string> names;
};

Taxa read_records(const std::string& path, Alphabet alphabet) {
  Taxa taxa{separate_records(read_reference(path, alphabet))};
  if (taxa.genomes.size() < 2)
    throw InputError("{} holds one sequence; a distance needs two records, or two files", path);
  for (const Sequences& genome : taxa.genomes) taxa.names.push_back(genome.name(0));
  return taxa;
}

Taxa read_files(const std::vector<std::string>& paths, Alphabet alphabet) {
  Taxa taxa;
  std::set<std::string> seen;
  for (const std::string& path : paths) {
    taxa.names.push_back(printable(stem_of(path)));
    if (!seen.insert(taxa.names.back()).second)
      throw InputError("two files give the duplicate name '{}'; rename {}", taxa.names.back(), path);
  }
  for (const std::string& path : paths) taxa.genomes.push_back(read_sequences(path, {.alphabet = alphabet}));
  return taxa;
}

/// `auto` can serve both directions in one pass; any other plug-in runs twice.
PairMethod method_of(const ChosenAlgorithm& algorithm) {
  if (algorithm.plugin().name == "auto") return fastest_exact_method;
  return [&algorithm](const MatchingStatistics::Input& pair, Context& context) {
    const auto solve = [&](const MatchingStatistics::Input& input) {
      algorithm.require_support({input.x, input.y, algorithm.parameters()});
      const auto solver = make_solver<MatchingStatistics>(algorithm.plugin());
      solver->build(input, context);
      return solver->query(input, context);
    };
    return MatchLengths{solve(pair), solve(pair.swapped())};
  };
}

std::string why_undefined(const PairDistance& pair, const Taxa& taxa) {
  std::string cause = "they share no letter";
  for (const std::size_t taxon : {pair.b, pair.a}) {
    if (taxa.genomes[taxon].size() == 0) cause = fmt::format("'{}' is empty", taxa.names[taxon]);
  }
  return fmt::format("the distance between '{}' and '{}' is undefined, as {}", taxa.names[pair.a],
                     taxa.names[pair.b], cause);
}

DistanceMatrix full_matrix(const std::vector<PairDistance>& pairs, const Taxa& taxa) {
  DistanceMatrix matrix(taxa.names.size(), std::vector<double>(taxa.names.size()));
  for (const PairDistance& pair : pairs) {
    if (!pair.distance)
      throw InputError("{}; --format tsv writes NA for such pairs", why_undefined(pair, taxa));
    matrix[pair.a][pair.b] = matrix[pair.b][pair.a] = *pair.distance;
  }
  return matrix;
}

std::vector<std::string> matrix_names(const std::vector<std::string>& names, bool keep_long,
                                      ProgressBar& progress) {
  std::vector<std::string> written = keep_long ? names : phylip_names(names);
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::ranges::replace(written[i], ' ', '_');
    if (written[i] != names[i])
      progress.note(fmt::format("Note: in the matrix, '{}' stands for '{}'.", written[i], names[i]));
  }
  if (std::set(written.begin(), written.end()).size() < written.size())
    throw InputError("two names differ only in blanks and underscores, which a matrix cannot tell apart");
  return written;
}

ExitStatus run(const Arguments& arguments) {
  const Settings& flags = arguments.flags;
  ChosenAlgorithm algorithm(arguments, MatchingStatistics::name);
  const std::string& format = chosen_format(arguments, formats).name;
  const std::vector<std::string>& paths = arguments.lists.at("SEQUENCES");
  protect_inputs(paths, flags.string("output"));
  OutputFile out(flags.string("output"));

  const Taxa taxa = paths.size() == 1 ? read_records(paths.front(), algorithm.alphabet())
                                      : read_files(paths, algorithm.alphabet());
  const std::vector<PairDistance> pairs = pairwise_distances(
      taxa.genomes, flags.integer("k"), metric_of(flags), method_of(algorithm), algorithm.context());
  ProgressBar& progress = algorithm.progress();
  progress.clear();

  if (format == "tsv") {
    const auto is_undefined = [](const PairDistance& pair) { return !pair.distance; };
    if (const auto first = std::ranges::find_if(pairs, is_undefined); first != pairs.end()) {
      progress.note(fmt::format("Note: {}. NA stands for {} of {} pairs.", why_undefined(*first, taxa),
                                std::ranges::count_if(pairs, is_undefined), pairs.size()));
    }
    write_distance_table(pairs, taxa.names, out);
  } else if (const DistanceMatrix matrix = full_matrix(pairs, taxa); format == "newick") {
    out.print("{}\n", to_newick(join_neighbours(matrix), taxa.names));
  } else {
    write_phylip(matrix, matrix_names(taxa.names, flags.flag("long_names"), progress), out);
  }
  out.commit();
  return ExitStatus::success;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "distance",
      .summary = "Write alignment-free distances between sequences, or their tree",
      .operands = {{"SEQUENCES", "one file with a sequence in each record, or several files with one in each",
                    true}},
      .flags = file_command_flags({
          differences_parameter(),
          metric_parameter(),
          format_flag(formats),
          Setting::flag("long_names", "relaxed PHYLIP: do not shorten names to ten characters"),
      }),
      .epilogue =
          "The algorithms are those of the problem matching-statistics.\n"
          "Example: nearmatch distance genomes/*.fa -k 2 -o tree.nwk",
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
