#include <filesystem>
#include <map>

#include "generators/files/selection.hpp"
#include "generators/files/sequence_reader.hpp"

namespace nearmatch {
namespace {

Generated read_file(const Request& request) {
  static const std::map<std::string, Layout> layouts{{"fasta", Layout::fasta},
                                                     {"fastq", Layout::fastq},
                                                     {"plain", Layout::plain},
                                                     {"lines", Layout::lines},
                                                     {"integers", Layout::integers}};
  ReadOptions options{.alphabet = request.alphabet};
  if (const auto layout = layouts.find(request.settings.string("layout")); layout != layouts.end()) {
    options.layout = layout->second;
  }
  const std::string& path = request.settings.string("path");
  return {select(read_sequences(path, options), request.settings, path)};
}

void require_file(const Settings& settings) {
  const std::string& path = settings.string("path");
  std::error_code unreachable;
  if (std::filesystem::exists(path, unreachable)) return;
  throw InputError("{} does not exist{}", path,
                   settings.contains("obtain") ? "; get it from " + settings.string("obtain") : "");
}

const GeneratorRegistrar registrar({
    .name = "file",
    .summary = "a FASTA, FASTQ or plain text file, gzipped or not",
    .settings = selection_settings({
        Setting::path("path", "the file; in a config, relative to the config"),
        Setting::choice("layout", "plain is one record; lines and integers are a record per line",
                        {"auto", "fasta", "fastq", "plain", "lines", "integers"}),
        Setting::string("obtain", "where to get the file, shown if it is missing").optional(),
    }),
    .default_alphabet = Alphabet::dna,
    .validate = require_file,
    .generate = read_file,
});

}  // namespace
}  // namespace nearmatch
