#include "algorithms/core/error.hpp"
#include "generators/models/model.hpp"

namespace nearmatch {
namespace {

constexpr std::uint64_t most_contexts = std::uint64_t{1} << 24;

std::uint64_t count_contexts(const Settings& settings) {
  std::uint64_t contexts = 1;
  for (std::size_t i = 0; i < settings.integer("order"); ++i) {
    contexts *= settings.integer("sigma");
    if (contexts > most_contexts) throw InputError("sigma^order must be at most {}", most_contexts);
  }
  return contexts;
}

Generated markov(const Request& request) {
  const std::uint64_t sigma = request.settings.integer("sigma");
  const double bias = request.settings.real("bias");
  Random random = request.random();
  std::vector<std::uint64_t> favourite(count_contexts(request.settings));
  for (std::uint64_t& letter : favourite) letter = random.below(sigma);

  ModelText text(request, sigma);
  for (std::uint64_t context = 0; text.missing() > 0;) {
    const std::uint64_t letter = random.chance(bias) ? favourite[context] : random.below(sigma);
    text.add(letter);
    context = (context * sigma + letter) % favourite.size();
  }
  return std::move(text).finish();
}

const GeneratorRegistrar registrar({
    .name = "markov",
    .summary = "a Markov chain in which every context favours one random letter",
    .settings = model_settings({
        Setting::integer("order", "letters of context").at_most(24).by_default(2),
        Setting::real("bias", "chance of taking the favourite instead of drawing").at_most(1).by_default(0.5),
    }),
    .validate = count_contexts,
    .generate = markov,
});

}  // namespace
}  // namespace nearmatch
