#include "harness/run/run_progress.hpp"

#include <fmt/core.h>

namespace nearmatch {

RunProgress::RunProgress(const std::vector<Job>& jobs, bool quiet) : bar_(quiet), total_(jobs.size()) {
  for (const Job& job : jobs) ++paces_[job.contender].jobs_left;
}

void RunProgress::show(const Job& running) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(shown_, &running) != &running) shown_title_ = running.title();
  // Each contender is expected to take as long as it last did, and one not yet seen as long as the mean.
  const double mean = seconds_spent_ / static_cast<double>(std::max<std::size_t>(1, done_ - stored_));
  double seconds_left = 0;
  for (const auto& [contender, pace] : paces_)
    seconds_left += static_cast<double>(pace.jobs_left) * pace.last_seconds.value_or(mean);
  bar_.show(static_cast<double>(done_) / static_cast<double>(total_), seconds_left, shown_title_);
}

void RunProgress::note(const Job& job, const Record& record, bool was_stored, double seconds) {
  const std::lock_guard lock(mutex_);
  ++done_;
  --paces_[job.contender].jobs_left;
  if (was_stored) {
    ++stored_;
    return;
  }
  paces_[job.contender].last_seconds = seconds;
  seconds_spent_ += seconds;
  const Measurement& measured = record.measurement;
  const std::string outcome = record.is_ok()
                                  ? fmt::format("{}, {}", readable_seconds(measured.seconds()),
                                                readable_bytes(static_cast<double>(measured.peak_rss_bytes)))
                                  : fmt::format("{} ({})", name_of(measured.status), measured.reason);
  bar_.note(fmt::format("[{}/{}] {}: {}", done_, total_, record.title(), outcome));
}

void RunProgress::finish() {
  if (stored_ > 0)
    bar_.note(fmt::format("Resumed: {} of {} jobs were already in the folder.", stored_, total_));
  bar_.clear();
}

}  // namespace nearmatch
