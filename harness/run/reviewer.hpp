// The part of the cross-check that needs the answers themselves: naming a difference, shrinking it to a
// counterexample, allowing for an outside program's convention, and scoring heuristics.
#pragma once

#include <mutex>
#include <set>

#include "harness/run/counterexample.hpp"
#include "harness/run/workbench.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {

class Reviewer {
 public:
  /// `jobs` holds every job that a record may belong to. Counterexamples go below `folder`.
  Reviewer(const std::vector<Job>& jobs, std::filesystem::path folder, ProgressBar& progress);

  /// Cross-checks the records of one instance. `workbench` is asked only if digests do not settle it.
  void review(std::span<Record* const> instance,
              const std::function<const Workbench&(const Job&)>& workbench);

 private:
  void look_closer(Record& record, const Record& reference, const Workbench& workbench);
  std::string write_counterexample(const Duel& duel, const Instance& instance, const Record& record,
                                   const std::filesystem::path& scratch);
  [[nodiscard]] const Job& job_of(const Record& record) const;

  std::map<std::string, const Job*> jobs_;
  std::filesystem::path folder_;
  ProgressBar& progress_;
  std::mutex mutex_;
  std::set<std::string> shrunk_;  ///< one counterexample for each variant is enough
};

}  // namespace nearmatch
