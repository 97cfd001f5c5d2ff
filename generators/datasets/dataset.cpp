// Fetches, caches and checks the catalogue's files.
#include <cstdio>

#include "algorithms/core/spelling.hpp"
#include "generators/datasets/catalogue.hpp"
#include "generators/files/selection.hpp"
#include "generators/files/sequence_reader.hpp"
#include "generators/recipe.hpp"
#include "generators/system/process.hpp"
#include "generators/system/resources.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

fs::path cached_path(const DataFile& file) {
  return cache_path() / file.package / fs::path(file.path).filename();
}

/// Unpacks instead of installing: that needs no root, and container images drop documentation on install.
void fetch_package(const DataFile& wanted) {
  fmt::print(stderr, "Fetching Debian's {} into {}\n", wanted.package, cache_path().string());
  fs::create_directories(cached_path(wanted).parent_path());
  const ScratchFolder scratch(cache_path());
  const fs::path log = scratch.path() / "log";
  const auto run = [&](std::vector<std::string> arguments) {
    return find_program(arguments[0]) &&
           run_program(
               {.arguments = std::move(arguments), .folder = scratch.path(), .output = log, .errors = log})
               .succeeded();
  };
  if (run({"apt-get", "download", wanted.package})) {
    for (const auto& entry : fs::directory_iterator(scratch.path())) {
      if (entry.path().extension() == ".deb") run({"dpkg-deb", "-x", entry.path(), "."});
    }
  }
  if (!fs::exists(scratch.path() / wanted.path)) {
    throw InputError("cannot fetch Debian's package {} ({}). Run 'apt-get update', or copy its /{} to {}",
                     wanted.package, fs::exists(log) ? log_tail(log) : "no apt-get here", wanted.path,
                     cached_path(wanted).string());
  }
  for (const Dataset& dataset : datasets()) {
    for (const DataFile& file : dataset.files) {
      if (fs::exists(scratch.path() / file.path)) fs::rename(scratch.path() / file.path, cached_path(file));
    }
  }
}

fs::path locate(const DataFile& file) {
  if (file.package.empty()) return resource_path(file.path);
  if (fs::path installed = "/" / fs::path(file.path); fs::exists(installed)) return installed;
  if (!fs::exists(cached_path(file))) fetch_package(file);
  return cached_path(file);
}

Sequences read_checked(const DataFile& file, Alphabet alphabet) {
  const fs::path path = locate(file);
  Sequences sequences = read_sequences(path, {.alphabet = Alphabet::dna});
  if (const std::string found = checksum(sequences); found != file.checksum) {
    throw InputError("{} has checksum {}, not {}; delete it to fetch it again", path.string(), found,
                     file.checksum);
  }
  if (alphabet == Alphabet::dna) return sequences;
  return read_sequences(path, {.alphabet = alphabet});
}

Generated load(const Request& request) {
  const Dataset& dataset = *std::ranges::find(datasets(), request.settings.string("name"), &Dataset::name);
  Sequences all(request.alphabet);
  for (const DataFile& file : dataset.files) {
    const Sequences part = read_checked(file, request.alphabet);
    for (std::size_t record = 0; record < part.records(); ++record) {
      all.add_record(part.name(record));
      all.append(part, part.start(record), part.end(record));
    }
  }
  if (dataset.end != 0) all = slice(all, dataset.begin, dataset.end);
  return {select(std::move(all), request.settings, dataset.name)};
}

Setting name_setting() {
  Setting setting = Setting::string("name", "which data set");
  setting.choices = names_of(datasets());
  return setting;
}

const GeneratorRegistrar registrar({
    .name = "dataset",
    .summary = "a named real genome, fetched once, cached and checksummed",
    .settings = selection_settings({name_setting()}),
    .default_alphabet = Alphabet::dna,
    .generate = load,
});

}  // namespace
}  // namespace nearmatch
