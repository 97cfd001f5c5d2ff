#pragma once

#include <functional>

#include "harness/results/record.hpp"

namespace nearmatch {

/// Runs `phase` exactly once under Google Benchmark. CPU time is that of every thread.
PhaseTime time_phase(const std::function<void()>& phase);

}  // namespace nearmatch
