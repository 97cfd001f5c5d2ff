#include "harness/compare/comparison.hpp"

#include <array>
#include <cmath>

#include "harness/statistics/statistics.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {
namespace {

/// Peak memory moves by this much from alignment to huge pages alone.
constexpr double memory_noise_bytes = 8 << 20;
/// Below this, time is mostly the timer and page faults.
constexpr double time_noise_seconds = 1e-4;

/// Which measures mean the same in both runs.
struct Comparable {
  bool time;
  bool instructions;
};

Comparable note_differences(const Results& base, const Results& changed, std::vector<std::string>& notes) {
  const auto differs = [&](const char* key, const char* consequence) {
    const Json before = base.manifest.value(key, Json(1));
    const Json after = changed.manifest.value(key, Json(1));
    if (before != after)
      notes.push_back(
          fmt::format("The runs differ in {} ({} and {}): {}.", key, dump(before), dump(after), consequence));
    return before != after;
  };
  const char* no_times = "they come from different machines or set-ups, so time and memory are not judged";
  const char* no_counts = "instruction counts are not judged";
  const std::array time{differs("cpu", no_times), differs("cpus", no_times),
                        differs("vector_target", no_times), differs("parallel_jobs", no_times)};
  const std::array counts{differs("compiler", no_counts), differs("flags", no_counts)};
  for (const Results* run : {&base, &changed}) {
    if (run->manifest["complete"] == false)
      notes.push_back(fmt::format("{} is not a whole run.", run->folder.string()));
  }
  return {std::ranges::count(time, true) == 0, std::ranges::count(counts, true) == 0};
}

std::vector<double> log_times(const Record& record) {
  std::vector<double> times = record.measurement.totals();
  for (double& time : times) time = std::log(std::max(time, 1e-9));
  return times;
}

void find(JobComparison& job, Change change, std::string detail) {
  job.change = std::max(job.change, change);
  job.details.push_back(std::move(detail));
}

std::string percent(double before, double after) {
  return before == 0 ? "from nothing" : fmt::format("{:+.1f}%", 100 * (after / before - 1));
}

/// For two jobs that did not both give an answer.
void compare_statuses(const Record& base, const Record& changed, bool same_machine, JobComparison& job) {
  const Status before = base.measurement.status;
  const Status after = changed.measurement.status;
  const std::string detail = fmt::format("was {}, now {}", name_of(before), name_of(after)) +
                             (changed.is_ok() ? "" : ": " + changed.measurement.reason);
  const bool is_fair = before == Status::ok && same_machine && base.limits == changed.limits;
  if (after == Status::crashed) return find(job, Change::crashed, detail);
  if (before == after) return;
  if (after == Status::timeout && is_fair) return find(job, Change::slower, "new timeout: " + detail);
  if (after == Status::out_of_memory && is_fair) return find(job, Change::hungrier, detail);
  find(job, after == Status::ok ? Change::better : Change::inconclusive, detail);
}

class Comparer {
 public:
  Comparer(const Thresholds& thresholds, Comparable comparable)
      : thresholds_(thresholds), comparable_(comparable) {}

  /// All but time, whose verdict depends on the other jobs. Returns whether time is to be judged.
  bool compare(const Record& base, const Record& changed, JobComparison& job) const {
    if (changed.review.check == Check::disagrees)
      find(job, Change::changed_answer, "disagrees: " + changed.review.difference);
    if (base.input.at("checksum") != changed.input.at("checksum")) {
      find(job, Change::inconclusive, "the input has changed");
      return false;
    }
    if (!base.is_ok() || !changed.is_ok()) {
      compare_statuses(base, changed, comparable_.time, job);
      return false;
    }
    if (base.measurement.digest != changed.measurement.digest) {
      find(job, Change::changed_answer,
           fmt::format("digest {:.8}, was {:.8}", changed.measurement.digest, base.measurement.digest));
    }
    compare_counts(base.measurement, changed.measurement, job);
    if (thresholds_.deterministic_only) return false;
    if (!comparable_.time) {
      find(job, Change::inconclusive, "time and memory do not compare");
      return false;
    }
    const auto before = static_cast<double>(base.measurement.peak_rss_bytes);
    const auto after = static_cast<double>(changed.measurement.peak_rss_bytes);
    if (std::abs(after - before) > memory_noise_bytes)
      judge("peak memory", before, after, thresholds_.memory, Change::hungrier, job);
    return true;
  }

  void compare_time(const Record& base, const Record& changed, double p_slower, double p_faster,
                    JobComparison& job) const {
    const double before = base.measurement.seconds();
    const double after = changed.measurement.seconds();
    const bool rose = after > before * thresholds_.time;
    if (!rose && before <= after * thresholds_.time) return;
    const double p = rose ? p_slower : p_faster;
    const bool is_clear = p < thresholds_.alpha && std::abs(after - before) > time_noise_seconds;
    find(job,
         !is_clear ? Change::inconclusive
         : rose    ? Change::slower
                   : Change::better,
         fmt::format("time {} ({} to {}, adjusted p = {:.2g})", percent(before, after),
                     readable_seconds(before), readable_seconds(after), p));
  }

 private:
  void compare_counts(const Measurement& base, const Measurement& changed, JobComparison& job) const {
    const auto judge_count = [&](std::string_view name, auto before, auto after, Change worse) {
      judge(name, static_cast<double>(before), static_cast<double>(after), thresholds_.counts, worse, job);
    };
    judge_count("index bytes", base.index_bytes, changed.index_bytes, Change::hungrier);
    for (const auto& [name, before] : base.counters) {
      if (changed.counters.contains(name))
        judge_count("counter " + name, before, changed.counters.at(name), Change::slower);
    }
    if (!base.instructions && !changed.instructions) return;
    if (base.instructions && changed.instructions && comparable_.instructions &&
        base.instruction_counter == changed.instruction_counter) {
      judge_count("instructions", *base.instructions, *changed.instructions, Change::slower);
    } else {
      find(job, Change::inconclusive,
           fmt::format("instruction counts do not compare (counted by '{}' and '{}')",
                       base.instruction_counter, changed.instruction_counter));
    }
  }

  static void judge(std::string_view name, double before, double after, double threshold, Change worse,
                    JobComparison& job) {
    const bool rose = after > before * threshold;
    if (!rose && before <= after * threshold) return;
    find(job, rose ? worse : Change::better,
         fmt::format("{} {} ({:.0f} to {:.0f})", name, percent(before, after), before, after));
  }

  const Thresholds& thresholds_;
  Comparable comparable_;
};

}  // namespace

std::string name_of(Change change) {
  return std::array{"same",     "better", "new",     "inconclusive",  "missing",
                    "hungrier", "slower", "crashed", "changed answer"}[static_cast<std::size_t>(change)];
}

ExitStatus Comparison::exit_status() const {
  Change worst = Change::same;
  for (const JobComparison& job : jobs) worst = std::max(worst, job.change);
  if (worst == Change::changed_answer) return ExitStatus::disagreement;
  if (worst == Change::crashed) return ExitStatus::failure;
  return is_failure(worst) ? ExitStatus::regression : ExitStatus::success;
}

Comparison compare(const Results& base, const Results& changed, const Thresholds& thresholds) {
  Comparison comparison;
  const Comparer comparer(thresholds, note_differences(base, changed, comparison.notes));
  std::map<std::string, const Record*> unmatched;
  for (const Record& record : base.records) unmatched[record.id] = &record;

  std::vector<std::tuple<const Record*, const Record*, std::size_t>> timed;
  std::vector<double> p_slower;
  std::vector<double> p_faster;
  for (const Record& record : changed.records) {
    JobComparison& job = comparison.jobs.emplace_back(JobComparison{record.experiment, record.title()});
    const auto partner = unmatched.extract(record.id);
    if (!partner) {
      find(job, record.review.check == Check::disagrees ? Change::changed_answer : Change::added,
           "not in the base run");
    } else if (comparer.compare(*partner.mapped(), record, job)) {
      timed.emplace_back(partner.mapped(), &record, comparison.jobs.size() - 1);
      p_slower.push_back(p_value_of_rise(log_times(*partner.mapped()), log_times(record)));
      p_faster.push_back(p_value_of_rise(log_times(record), log_times(*partner.mapped())));
    }
  }
  if (unmatched.size() == base.records.size()) {
    throw InputError("{} and {} have no job in common; compare runs of one config", base.folder.string(),
                     changed.folder.string());
  }
  p_slower = adjust_for_multiplicity(p_slower);
  p_faster = adjust_for_multiplicity(p_faster);
  for (std::size_t i = 0; i < timed.size(); ++i) {
    const auto [before, after, job] = timed[i];
    comparer.compare_time(*before, *after, p_slower[i], p_faster[i], comparison.jobs[job]);
  }
  for (const Record& record : base.records) {
    if (unmatched.contains(record.id))
      comparison.jobs.push_back({record.experiment, record.title(), Change::missing, {"not in the new run"}});
  }
  std::ranges::stable_sort(comparison.jobs, std::greater(), &JobComparison::change);
  return comparison;
}

}  // namespace nearmatch
