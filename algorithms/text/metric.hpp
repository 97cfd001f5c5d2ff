#pragma once

#include "algorithms/core/settings.hpp"

namespace nearmatch {

enum class Metric { hamming, edit };

inline Setting metric_parameter() {
  return Setting::choice("metric", "substitutions only, or insertions and deletions too",
                         {"hamming", "edit"});
}

inline Metric metric_of(const Settings& parameters) {
  return parameters.string("metric") == "edit" ? Metric::edit : Metric::hamming;
}

}  // namespace nearmatch
