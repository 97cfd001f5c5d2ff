#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "harness/config/experiment.hpp"

namespace nearmatch {

/// One contender on one instance. It points into its experiment.
struct Job {
  const Experiment* experiment;
  const Settings* recipe;
  const Settings* parameters;
  const Contender* contender;
  std::size_t threads;

  [[nodiscard]] std::string id() const;
  [[nodiscard]] std::string title() const;
};

/// Part `index` of `count`, from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;

  /// From "2/8". Throws InputError.
  static Shard parse(std::string_view typed);
};

/// Every job of some experiments: by experiment, then input, then parameters, then contender.
class Plan {
 public:
  explicit Plan(std::vector<Experiment> experiments);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  [[nodiscard]] const std::vector<Experiment>& experiments() const { return experiments_; }
  [[nodiscard]] const std::vector<Job>& jobs() const { return jobs_; }
  /// Jobs are dealt out in turn, so shards get a like share of small and large inputs.
  [[nodiscard]] std::vector<Job> jobs_of(Shard shard) const;

 private:
  std::vector<Experiment> experiments_;
  std::vector<Job> jobs_;
};

}  // namespace nearmatch
