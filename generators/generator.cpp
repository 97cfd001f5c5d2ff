#include "generators/generator.hpp"

#include <map>

#include "algorithms/core/error.hpp"
#include "algorithms/core/spelling.hpp"

namespace nearmatch {
namespace {

auto& registry() {
  static std::map<std::string, Generator, std::less<>> by_name;
  return by_name;
}

}  // namespace

Setting seed_setting() {
  return Setting::integer("seed", "the same seed gives the same bytes").by_default(1);
}

GeneratorRegistrar::GeneratorRegistrar(Generator generator) {
  generator.settings.push_back(
      Setting::choice("alphabet",
                      fmt::format("by default the text's or the source's, or else {}",
                                  name_of(generator.default_alphabet)),
                      {"dna", "text"})
          .optional());
  std::string name = generator.name;
  registry().emplace(std::move(name), std::move(generator));
}

std::vector<const Generator*> generators() {
  std::vector<const Generator*> all;
  for (const auto& [name, generator] : registry()) all.push_back(&generator);
  return all;
}

const Generator& find_generator(std::string_view name) {
  const auto found = registry().find(name);
  if (found == registry().end())
    throw InputError("{}", unknown_name("generator", name, names_of(generators())));
  return found->second;
}

}  // namespace nearmatch
