#pragma once

#include <map>

#include "harness/results/record.hpp"
#include "harness/run/plan.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {

/// A line for each job that ends and, on a terminal, a bar with the time left. Any thread may use it.
class RunProgress {
 public:
  RunProgress(const std::vector<Job>& jobs, bool quiet);

  void show(const Job& running);
  void note(const Job& job, const Record& record, bool was_stored, double seconds);
  void finish();

  ProgressBar& bar() { return bar_; }

 private:
  struct Pace {
    std::size_t jobs_left = 0;
    std::optional<double> last_seconds;
  };

  ProgressBar bar_;
  std::mutex mutex_;
  std::size_t total_;
  std::size_t done_ = 0;
  std::size_t stored_ = 0;
  double seconds_spent_ = 0;
  std::map<const Contender*, Pace> paces_;
  const Job* shown_ = nullptr;
  std::string shown_title_;
};

}  // namespace nearmatch
