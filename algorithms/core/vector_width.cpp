#include "algorithms/core/vector_width.hpp"

#include <hwy/targets.h>

#include "algorithms/core/error.hpp"
#include "algorithms/core/spelling.hpp"

namespace nearmatch {
namespace {

// Read once, before any target is switched off.
const std::int64_t supported = hwy::SupportedTargets();
const std::vector<std::int64_t> available = hwy::SupportedAndGeneratedTargets();
std::int64_t in_use = available.front();

}  // namespace

std::vector<std::string> vector_targets() {
  std::vector<std::string> names;
  names.reserve(available.size());
  for (const std::int64_t target : available) names.emplace_back(hwy::TargetName(target));
  return names;
}

std::string vector_target() { return hwy::TargetName(in_use); }

bool uses_vectors() { return (in_use & (HWY_EMU128 | HWY_SCALAR)) == 0; }

void use_vector_target(std::string_view name) {
  for (const std::int64_t target : available) {
    if (name != hwy::TargetName(target)) continue;
    // Narrower targets have higher bits. They stay on for Highway's own library, which has fewer than we do.
    hwy::SetSupportedTargetsForTest(supported & ~(target - 1));
    in_use = target;
    return;
  }
  throw InputError("{}", unknown_name("vector target", name, vector_targets()));
}

}  // namespace nearmatch
