// One line of results.jsonl.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/core/answer.hpp"
#include "algorithms/core/settings.hpp"

namespace nearmatch {

class Node;

enum class Status { ok, timeout, out_of_memory, crashed, unsupported, skipped };
enum class Check { unchecked, agrees, disagrees };

std::string name_of(Status status);
std::string name_of(Check check);

struct PhaseTime {
  double wall = 0;
  double cpu = 0;
};

/// One phase's seconds, by repetition.
struct Samples {
  std::vector<double> wall;
  std::vector<double> cpu;

  void add(PhaseTime time) {
    wall.push_back(time.wall);
    cpu.push_back(time.cpu);
  }
  /// An outside program's index is built once, and that sample serves every repetition.
  [[nodiscard]] PhaseTime at(std::size_t repetition) const;
};

/// What running a job gave.
struct Measurement {
  Status status = Status::ok;
  std::string reason;  ///< for any other status
  std::string digest;
  std::string flaw;  ///< what is wrong with the answer even on its own, such as a duplicate row
  Samples build;
  Samples query;
  std::size_t peak_rss_bytes = 0;
  std::size_t loaded_rss_bytes = 0;
  std::size_t index_bytes = 0;
  Counters counters;
  Counters statistics;
  std::optional<std::size_t> instructions;
  std::string instruction_counter;  ///< how they were counted, and at which vector width
  std::string version;              ///< of an outside program

  /// Build plus query, by repetition.
  [[nodiscard]] std::vector<double> totals() const;
  /// Their median.
  [[nodiscard]] double seconds() const;
};

/// What the cross-check made of it.
struct Review {
  Check check = Check::unchecked;
  std::string reference;  ///< the digest that a difference or an accuracy refers to
  std::string difference;
  std::string counterexample;  ///< relative to the results folder
  Counters accuracy;
};

struct Record {
  std::string experiment;
  std::string problem;
  std::string algorithm;
  std::string variant;
  bool exact = true;
  std::string convention;
  Settings options;
  Settings parameters;
  Settings input;  ///< the recipe, with the true `n` and `records`, a `label`, a `series` and a `checksum`
  std::size_t threads = 1;
  Settings limits;
  std::size_t parallel_jobs = 1;

  std::string id;   ///< of the job's place in the plan: the same in every run of a config
  std::string key;  ///< of all that the result depends on: the input's content, the settings and the binary
  std::string binary;

  Measurement measurement;
  Review review;

  [[nodiscard]] bool is_ok() const { return measurement.status == Status::ok; }
  /// "ecoli, k=2, m=36"
  [[nodiscard]] std::string instance_title() const;
  /// "auto on ecoli, k=2, m=36"
  [[nodiscard]] std::string title() const;
  /// Equal for the jobs that must give one answer.
  [[nodiscard]] std::string instance_key() const;
};

/// "k=2, m=36, exactly": flags that are off go unsaid.
std::string describe_parameters(const Settings& parameters);

nlohmann::ordered_json json_of(const Measurement& measurement);
nlohmann::ordered_json json_of(const Record& record);
/// These throw InputError for a damaged line.
Measurement read_measurement(const Node& node);
Record read_record(const Node& node);

}  // namespace nearmatch
