#include "generators/models/model.hpp"

namespace nearmatch {
namespace {

using Unit = std::vector<Symbol>;

Unit random_unit(std::size_t length, std::uint64_t sigma, Random& random) {
  Unit unit(length);
  for (Symbol& letter : unit) letter = static_cast<Symbol>(random.below(sigma));
  return unit;
}

void add_noisy_copy(const Unit& unit, const Settings& settings, Random& random, ModelText& text) {
  const std::uint64_t sigma = settings.integer("sigma");
  const double noise = settings.real("noise");
  for (const Symbol letter : unit) text.add(random.chance(noise) ? random.other_than(letter, sigma) : letter);
}

Generated tandem(const Request& request) {
  const Settings& settings = request.settings;
  Random random = request.random();
  ModelText text(request, settings.integer("sigma"));
  const Unit unit = random_unit(settings.integer("period"), settings.integer("sigma"), random);
  while (text.missing() > 0) add_noisy_copy(unit, settings, random, text);
  return std::move(text).finish();
}

Generated interspersed(const Request& request) {
  const Settings& settings = request.settings;
  const std::uint64_t sigma = settings.integer("sigma");
  const std::size_t length = settings.integer("length");
  const double share = settings.real("share");
  // Chosen so that copies make up `share` of the letters.
  const double copy_chance = share / (share + (1 - share) * static_cast<double>(length));
  const bool has_strands = request.alphabet == Alphabet::dna && sigma == 4;

  Random random = request.random();
  ModelText text(request, sigma);
  std::vector<Unit> families(settings.integer("families"));
  for (Unit& family : families) family = random_unit(length, sigma, random);
  while (text.missing() > 0) {
    if (random.chance(copy_chance)) {
      const Unit family = random.pick(families);
      add_noisy_copy(has_strands && random.chance(0.5) ? reverse_complement(family) : family, settings,
                     random, text);
    } else {
      text.add(random.below(sigma));
    }
  }
  return std::move(text).finish();
}

Setting noise_setting(double fallback) {
  return Setting::real("noise", "chance that a copied letter is substituted").at_most(1).by_default(fallback);
}

const GeneratorRegistrar tandem_registrar({
    .name = "tandem",
    .summary = "noisy copies of one random unit, end to end, like a satellite",
    .settings = model_settings({
        Setting::integer("period", "length of the unit").at_least(1).at_most(1e9).by_default(171),
        noise_setting(0.02),
    }),
    .generate = tandem,
});

const GeneratorRegistrar interspersed_registrar({
    .name = "interspersed",
    .summary = "uniform letters with noisy copies of repeat families scattered among them",
    .settings = model_settings({
        Setting::integer("families", "how many different repeats").at_least(1).at_most(1e7).by_default(10),
        Setting::integer("length", "length of a repeat").at_least(1).at_most(1e7).by_default(300),
        Setting::real("share", "fraction of the text that is repeats").at_most(1).by_default(0.3),
        noise_setting(0.05),
    }),
    .generate = interspersed,
});

}  // namespace
}  // namespace nearmatch
