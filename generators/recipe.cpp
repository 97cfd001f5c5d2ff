#include "generators/recipe.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <filesystem>
#include <optional>

#include "algorithms/core/error.hpp"
#include "generators/models/model.hpp"

namespace nearmatch {
namespace {

/// The keys under a prefix, without it.
Settings under(const Settings& recipe, std::string_view prefix) {
  Settings part;
  for (const auto& [key, value] : recipe) {
    if (key.starts_with(prefix)) part[key.substr(prefix.size())] = value;
  }
  return part;
}

/// The top level of a recipe, checked, and what is nested in it.
struct Step {
  explicit Step(const Settings& recipe)
      : generator(find_generator(recipe.string("generator"))),
        source(under(recipe, "from.")),
        queries(under(recipe, "queries.")) {
    for (const auto& [key, value] : recipe) {
      if (key != "generator" && key.find('.') == std::string::npos) settings[key] = value;
    }
    settings = complete(generator.settings, settings, "key");
  }

  const Generator& generator;
  Settings settings;
  Settings source;
  Settings queries;
};

void validate(const Settings& recipe, bool is_queries) {
  const Step step(recipe);
  if (!step.source.empty()) {
    if (!step.generator.takes_source) throw InputError("generator '{}' takes no 'from'", step.generator.name);
    validate(step.source, false);
  } else if (step.generator.takes_source && !is_queries) {
    throw InputError("generator '{}' needs a source under 'from'", step.generator.name);
  }
  if (step.settings.contains("alphabet") && step.settings.contains("sigma")) {
    require_room_in(alphabet_named(step.settings.string("alphabet")), step.settings.integer("sigma"));
  }
  step.generator.validate(step.settings);
  if (!step.queries.empty()) validate(step.queries, true);
}

Generated generate(const Step& step, const Sequences* text, std::optional<Alphabet> alphabet,
                   std::uint64_t stream) {
  if (step.settings.contains("alphabet")) alphabet = alphabet_named(step.settings.string("alphabet"));
  if (!step.generator.takes_source) {
    return step.generator.generate(
        {step.settings, alphabet.value_or(step.generator.default_alphabet), nullptr, stream});
  }
  if (step.source.empty()) return step.generator.generate({step.settings, text->alphabet(), text, stream});

  // The source keeps the stream, so that it equals the same recipe used on its own.
  const Sequences source = generate(Step(step.source), nullptr, alphabet, stream).sequences;
  Generated result = step.generator.generate({step.settings, source.alphabet(), &source, stream + 2});
  result.truth.origins.clear();  // They point into a source that the instance does not hold.
  return result;
}

std::string describe(const Settings& recipe, bool with_sizes) {
  const Step step(recipe);
  std::string title = step.generator.name;
  std::vector<std::string> details;
  for (const Setting& setting : step.generator.settings) {
    const auto given = step.settings.find(setting.name);
    if (given == step.settings.end() || given->second == setting.fallback) continue;
    if (setting.name == "obtain" || (!with_sizes && (setting.is_size || setting.name == "seed"))) continue;
    if (setting.name == "name" || setting.type == Setting::Type::path) {
      title = std::filesystem::path(to_string(given->second)).filename();
    } else {
      details.push_back(fmt::format("{}={}", setting.name, to_string(given->second)));
    }
  }
  if (!details.empty()) title += fmt::format("({})", fmt::join(details, ", "));
  if (!step.source.empty()) title += " of " + describe(step.source, with_sizes);
  if (!step.queries.empty()) title += " with " + describe(step.queries, with_sizes);
  return title;
}

}  // namespace

void validate_recipe(const Settings& recipe) { validate(recipe, false); }

Instance make_instance(const Settings& recipe) {
  validate_recipe(recipe);
  const Step step(recipe);
  Generated text = generate(step, nullptr, std::nullopt, 0);
  const Alphabet alphabet = text.sequences.alphabet();
  Instance instance{.text = std::move(text.sequences), .queries = Sequences(alphabet), .truth = text.truth};
  if (!step.queries.empty()) {
    Generated queries = generate(Step(step.queries), &instance.text, alphabet, 1);
    if (queries.sequences.alphabet() != alphabet)
      throw InputError("the text and its queries need one alphabet");
    instance.queries = std::move(queries.sequences);
    instance.truth.origins = std::move(queries.truth.origins);
    if (instance.truth.tree.empty()) instance.truth.tree = std::move(queries.truth.tree);
  }
  return instance;
}

std::string describe_recipe(const Settings& recipe) { return describe(recipe, true); }
std::string describe_series(const Settings& recipe) { return describe(recipe, false); }

std::string checksum(const Sequences& sequences) {
  XXH64_hash_t hash = static_cast<XXH64_hash_t>(sequences.alphabet());
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    if (sequences.is_wide()) {
      const std::vector<Symbol> symbols = sequences.symbols(record);
      hash = XXH3_64bits_withSeed(symbols.data(), bytes_of(symbols), hash + 1);
    } else {
      hash = XXH3_64bits_withSeed(sequences.bytes().data() + sequences.start(record),
                                  sequences.length(record), hash);
    }
  }
  return fmt::format("{:016x}", hash);
}

}  // namespace nearmatch
