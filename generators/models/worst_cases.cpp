// Texts without randomness that are hard for string algorithms.
#include "generators/models/model.hpp"

namespace nearmatch {
namespace {

std::vector<Setting> fixed_text_settings() {
  std::vector<Setting> settings = model_settings();
  std::erase_if(settings,
                [](const Setting& setting) { return setting.name == "sigma" || setting.name == "seed"; });
  return settings;
}

Generated fibonacci(const Request& request) {
  ModelText text(request, 2);
  // The word is its own image under 0 -> 01, 1 -> 0.
  std::vector<bool> word{false, true};
  for (std::size_t read = 1; word.size() < text.missing(); ++read) {
    word.push_back(false);
    if (!word[read]) word.push_back(true);
  }
  for (const bool letter : word) text.add(letter ? 1 : 0);
  return std::move(text).finish();
}

Generated one_letter(const Request& request) {
  ModelText text(request, 1);
  while (text.missing() > 0) text.add(0);
  return std::move(text).finish();
}

const GeneratorRegistrar fibonacci_registrar({
    .name = "fibonacci",
    .summary = "a prefix of the Fibonacci word, ACAACACA...",
    .settings = fixed_text_settings(),
    .generate = fibonacci,
});

const GeneratorRegistrar one_letter_registrar({
    .name = "one-letter",
    .summary = "the letter A, n times",
    .settings = fixed_text_settings(),
    .generate = one_letter,
});

}  // namespace
}  // namespace nearmatch
