// An instance on which two contenders differ, as a file that `nearmatch replay` runs.
#pragma once

#include "harness/run/supervisor.hpp"

namespace nearmatch {

/// Two contenders to be run on the same instances.
struct Duel {
  const Problem* problem;
  Contender reference;
  Contender suspect;
  std::size_t reference_threads = 1;
  std::size_t suspect_threads = 1;

  struct Outcome {
    std::string failure;     ///< why one of them gave no answer
    std::string difference;  ///< empty if they agree
  };

  /// Each runs in a worker of its own.
  [[nodiscard]] Outcome run(const Instance& instance, const Limits& limits,
                            const std::filesystem::path& scratch) const;
  /// Allowing for the suspect's convention.
  [[nodiscard]] std::string difference(const Instance& instance, const Answer& expected,
                                       const Answer& found) const;
};

struct Counterexample {
  Duel duel;
  Instance instance;
  std::string difference;
};

void save_counterexample(const Counterexample& counterexample, const std::filesystem::path& path);
/// Throws InputError.
Counterexample load_counterexample(const std::filesystem::path& path);

}  // namespace nearmatch
