// The registry of input generators. A generator is one GeneratorRegistrar.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "algorithms/core/instance.hpp"
#include "generators/random.hpp"

namespace nearmatch {

struct Request {
  const Settings& settings;
  Alphabet alphabet;
  const Sequences* source;  ///< set if the generator takes one
  /// Keeps a text, its source and its queries independent when they share a seed.
  std::uint64_t stream;

  [[nodiscard]] Random random() const { return Random(settings.integer("seed"), stream); }
};

struct Generated {
  Sequences sequences;
  Truth truth;
};

struct Generator {
  std::string name;
  std::string summary;
  std::vector<Setting> settings;  ///< the registrar adds `alphabet`
  Alphabet default_alphabet = Alphabet::text;
  /// Works on other sequences: those under its `from` key or, as queries, the text.
  bool takes_source = false;
  /// Throws InputError for what can be seen to be wrong without generating anything.
  std::function<void(const Settings&)> validate = [](const Settings&) {};
  std::function<Generated(const Request&)> generate;
};

Setting seed_setting();

/// By name.
std::vector<const Generator*> generators();
/// Throws InputError if there is none.
const Generator& find_generator(std::string_view name);

struct GeneratorRegistrar {
  explicit GeneratorRegistrar(Generator generator);
};

}  // namespace nearmatch
