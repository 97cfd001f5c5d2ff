// What passes between the runner and a worker process. The worker starts in a folder of its own, finds its
// order there and leaves its measurement and answer there.
#pragma once

#include <filesystem>

#include "harness/config/experiment.hpp"
#include "harness/results/record.hpp"

namespace nearmatch {

struct WorkOrder {
  const Problem* problem;
  Settings parameters;
  Contender contender;
  std::filesystem::path instance_file;
  std::size_t threads = 1;
  std::size_t repetitions = 1;
};

constexpr const char* order_file = "order.json";
constexpr const char* measurement_file = "measurement.json";
constexpr const char* answer_file = "answer";

/// Leaves out `instance_file`, which travels as an argument because JSON cannot hold every path.
void save_order(const WorkOrder& order, const std::filesystem::path& path);
WorkOrder load_order(const std::filesystem::path& path, const std::filesystem::path& instance_file);

/// A worker tells the runner where it is, by a byte on descriptor 3, so that limits cover the work alone.
enum class Stage : char { repetition = 'R', measured = 'M' };
void announce(Stage stage);

}  // namespace nearmatch
