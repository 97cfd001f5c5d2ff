#include <fmt/format.h>

#include <filesystem>

#include "algorithms/core/error.hpp"
#include "algorithms/core/spelling.hpp"
#include "generators/datasets/catalogue.hpp"
#include "generators/recipe.hpp"
#include "harness/cli/file_command.hpp"
#include "harness/output/sequence_files.hpp"

namespace nearmatch {
namespace {

const std::vector<Format> formats{
    {"fasta", {".fa", ".fasta", ".fna"}},
    {"fastq", {".fq", ".fastq"}},
    {"plain", {".txt"}},
    {"integers", {".int"}},
};

bool is_dataset(const std::string& name) {
  return std::ranges::find(datasets(), name, &Dataset::name) != datasets().end();
}

/// The generator's keys, from flags that arrive as text because each generator has its own types.
Settings typed_keys(const Generator& generator, const Settings& flags) {
  Settings keys{{"generator", generator.name}};
  for (const auto& [name, typed] : flags) {
    if (name == "output" || name == "format" || name == "from" || name == "truth") continue;
    const Setting& setting = find_setting(generator.settings, name, "key of " + generator.name);
    try {
      keys[name] = setting.parse(to_string(typed));
    } catch (const InputError& error) {
      throw InputError("--{}: {}", name, error.what());
    }
  }
  return keys;
}

/// A generator that takes a source runs as the source's queries, which keeps the origins of reads.
Settings recipe_for(const Arguments& arguments) {
  Settings flags = arguments.flags;
  std::string name = arguments.operand("GENERATOR");
  if (is_dataset(name)) flags["name"] = std::exchange(name, "dataset");
  const Generator& generator = find_generator(name);
  Settings keys = typed_keys(generator, flags);
  if (generator.takes_source != flags.contains("from")) {
    throw InputError("generator '{}' {} --from", name, generator.takes_source ? "needs" : "takes no");
  }
  if (!generator.takes_source) return keys;

  const std::string& source = flags.string("from");
  Settings recipe = is_dataset(source) && !std::filesystem::exists(source)
                        ? Settings{{"generator", "dataset"}, {"name", source}}
                        : Settings{{"generator", "file"}, {"path", source}};
  for (const auto& [key, value] : keys) recipe[key == "alphabet" ? key : "queries." + key] = value;
  return recipe;
}

void write_truth(const Instance& instance, OutputFile& out) {
  if (!instance.truth.tree.empty()) return out.print("{}\n", instance.truth.tree);
  if (instance.truth.origins.empty()) throw InputError("this generator has no truth to write");
  out.write("#read\trecord\tposition\tstrand\tsubstitutions\tindels\n");
  for (std::size_t read = 0; read < instance.truth.origins.size(); ++read) {
    const Origin& origin = instance.truth.origins[read];
    out.print("{}\t{}\t{}\t{}\t{}\t{}\n", instance.queries.name(read), instance.text.name(origin.record),
              origin.position, origin.reverse != 0 ? '-' : '+', origin.substitutions, origin.indels);
  }
}

ExitStatus run(const Arguments& arguments) {
  const Settings& flags = arguments.flags;
  for (const char* input : {"from", "path"}) {
    if (flags.contains(input)) protect_inputs({flags.string(input)}, flags.string("output"));
  }
  const Settings recipe = recipe_for(arguments);
  OutputFile out(flags.string("output"));
  const Instance instance = make_instance(recipe);
  const Sequences& sequences = flags.contains("from") ? instance.queries : instance.text;

  const std::string& format = chosen_format(arguments, formats).name;
  const auto write = format == "fasta"   ? write_fasta
                     : format == "fastq" ? write_fastq
                     : format == "plain" ? write_plain
                                         : write_integers;
  write(sequences, out);
  if (flags.contains("truth")) {
    OutputFile truth(flags.string("truth"));
    write_truth(instance, truth);
    truth.commit();
  }
  out.commit();
  return ExitStatus::success;
}

Command describe() {
  Command command{
      .name = "generate",
      .summary = "Write a random input or a named data set to a file",
      .operands = {{"GENERATOR", "a generator or a data set, from those below"}},
      .flags = {output_flag(), format_flag(formats),
                Setting::path("from", "a file or data set, for a generator that takes a source").optional(),
                Setting::path("truth", "also write where the reads came from, or the tree").optional()},
      .run = run,
  };
  std::vector<std::vector<std::string>> rows;
  for (const Generator* generator : generators()) {
    rows.push_back({"  " + generator->name, generator->summary});
    std::string keys;
    for (const Setting& key : generator->settings) {
      keys += key.name + (key.fallback ? "=" + to_string(*key.fallback) : "") + " ";
      const auto same_name = [&](const Flag& flag) { return flag.setting.name == key.name; };
      if (std::ranges::any_of(command.flags, same_name)) continue;
      command.flags.emplace_back(Setting{key.name, key.help, key.type}.optional());
    }
    rows.push_back({"", keys});
  }
  command.epilogue = fmt::format(
      "Generators, with their keys and defaults:\n{}\nData sets: {}\n\n"
      "Examples: nearmatch generate uniform -n 1e6 --seed 7 -o random.fa\n"
      "          nearmatch generate reads --from lambda --count 1000 --errors 2 -o reads.fq",
      aligned(rows), fmt::join(names_of(datasets()), ", "));
  return command;
}

const CommandRegistrar registrar(describe);

}  // namespace
}  // namespace nearmatch
