#include "generators/models/model.hpp"

namespace nearmatch {
namespace {

Generated uniform(const Request& request) {
  const std::uint64_t sigma = request.settings.integer("sigma");
  Random random = request.random();
  ModelText text(request, sigma);
  while (text.missing() > 0) text.add(random.below(sigma));
  return std::move(text).finish();
}

const GeneratorRegistrar registrar({
    .name = "uniform",
    .summary = "independent letters, all equally likely; with several records, random patterns",
    .settings = model_settings(),
    .generate = uniform,
});

}  // namespace
}  // namespace nearmatch
