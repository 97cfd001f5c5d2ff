#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/config/contender.hpp"

namespace nearmatch {

constexpr std::size_t largest_config_bytes = std::size_t{1} << 20;

struct Limits {
  std::optional<double> seconds;  ///< for each repetition
  std::optional<std::size_t> memory_mib;
};

/// A config, checked and with its sweeps expanded.
struct Experiment {
  std::string name;
  std::filesystem::path file;
  std::string json;  ///< the config with its scale applied
  const Problem* problem = nullptr;
  std::vector<Settings> inputs;  ///< recipes, their paths as written
  std::vector<Settings> parameters;
  std::vector<Contender> contenders;
  std::vector<std::size_t> threads;
  std::size_t repetitions = 0;
  Limits limits;
  bool counts_instructions = false;

  /// The recipe with its paths resolved against the config's folder.
  [[nodiscard]] Settings locate(const Settings& recipe) const;
  [[nodiscard]] std::size_t jobs() const {
    return inputs.size() * parameters.size() * contenders.size() * threads.size();
  }
};

/// A config file, or every .json file in a folder and below it. `scale` may be empty for each config's first.
/// Throws InputError, naming the key at fault, for all that can be seen without generating an input.
std::vector<Experiment> load_experiments(const std::filesystem::path& path, const std::string& scale);

/// From a config that has its scale applied. Its input files need not exist.
Experiment read_experiment(const Node& config, const std::filesystem::path& file);

/// The config's keys that hold plain values, those of `limits`, and `threads`, which sweeps.
std::vector<Setting> experiment_settings();
std::vector<Setting> limit_settings();
Setting threads_setting();

}  // namespace nearmatch
