// Runs one job in a fresh worker process and holds it to its limits, without root or cgroups.
#pragma once

#include "harness/run/work_order.hpp"

namespace nearmatch {

struct Supervision {
  Limits limits;
  std::filesystem::path scratch;      ///< where the worker's folder goes
  std::filesystem::path answer_path;  ///< where a finished job's answer is left
  std::vector<int> cpus;              ///< to pin the worker to, if any
  bool counts_instructions = false;   ///< in a second worker, so that counting does not disturb the timing
  std::function<void()> on_tick = [] {};
};

/// Whatever befalls the worker is the measurement's status. Throws Interrupted, with the worker killed.
Measurement supervise(const WorkOrder& order, const Supervision& supervision);

}  // namespace nearmatch
