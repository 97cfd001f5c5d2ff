#include "harness/run/runner.hpp"

#include <fmt/format.h>

#include <atomic>
#include <future>

#include "algorithms/core/vector_width.hpp"
#include "generators/system/process.hpp"
#include "harness/external/tool_runner.hpp"
#include "harness/results/manifest.hpp"
#include "harness/run/cross_check.hpp"
#include "harness/run/instructions.hpp"
#include "harness/run/reviewer.hpp"
#include "harness/run/run_progress.hpp"
#include "harness/system/digest.hpp"
#include "harness/system/libraries.hpp"
#include "harness/system/machine.hpp"
#include "harness/system/signals.hpp"

namespace nearmatch {
namespace {

/// Equal for jobs that differ only in their input's size and seed.
std::string series_of(const Record& record) {
  return fmt::format("{}\n{}\n{}\n{}\n{}", record.experiment, record.variant, record.threads,
                     to_string(record.parameters), record.input.string("series"));
}

bool is_larger(const Settings& input, const Settings& other) {
  const auto size = [](const Settings& of, const char* key) {
    return of.contains(key) ? of.integer(key) : 0;
  };
  const std::pair own(size(input, "n"), size(input, "queries.n"));
  const std::pair others(size(other, "n"), size(other, "queries.n"));
  return own != others && own.first >= others.first && own.second >= others.second;
}

class Runner {
 public:
  Runner(const Plan& plan, const RunOptions& options)
      : jobs_(plan.jobs_of(options.shard)),
        options_(options),
        writer_(options.folder, manifest_for(plan, options)),
        progress_(jobs_, options.quiet),
        reviewer_(jobs_, options.folder, progress_.bar()),
        records_(jobs_.size()),
        is_done_(jobs_.size()) {}

  Results run() && {
    try {
      for (std::size_t begin = 0; begin < jobs_.size();) {
        const std::size_t end = range_around(begin, [](const Job& job) { return job.recipe; }).second;
        run_input(begin, end);
        begin = end;
      }
    } catch (const Interrupted&) {
      std::erase_if(records_, [](const Record& record) { return record.id.empty(); });
      writer_.pause(std::move(records_));
      throw;
    }
    progress_.finish();
    return writer_.finish(std::move(records_));
  }

 private:
  static Json manifest_for(const Plan& plan, const RunOptions& options) {
    Json manifest = start_manifest(plan, options.folder);
    manifest["parallel_jobs"] = options.parallel_jobs;
    if (options.shard.count > 1)
      manifest["shard"] = fmt::format("{}/{}", options.shard.index, options.shard.count);
    return manifest;
  }

  /// The neighbours of job i that have its key.
  template <class Key>
  [[nodiscard]] std::pair<std::size_t, std::size_t> range_around(std::size_t i, Key key) const {
    std::size_t begin = i;
    std::size_t end = i;
    while (begin > 0 && key(jobs_[begin - 1]) == key(jobs_[i])) --begin;
    while (end < jobs_.size() && key(jobs_[end]) == key(jobs_[i])) ++end;
    return {begin, end};
  }

  void run_input(std::size_t begin, std::size_t end) {
    throw_if_interrupted();
    const Workbench workbench(jobs_[begin], writer_.scratch());
    std::atomic<std::size_t> next = begin;
    const auto serve = [&](std::size_t slot) {
      try {
        for (std::size_t i = 0; (i = next++) < end;) run_job(i, workbench, slot);
      } catch (...) {
        next = end;
        throw;
      }
    };
    std::vector<std::future<void>> others;
    for (std::size_t slot = 1; slot < options_.parallel_jobs; ++slot)
      others.push_back(std::async(std::launch::async, serve, slot));
    serve(0);
    for (auto& other : others) other.get();
  }

  void run_job(std::size_t i, const Workbench& workbench, std::size_t slot) {
    throw_if_interrupted();
    const Job& job = jobs_[i];
    Record record = describe(job, workbench);
    const Record* earlier = writer_.earlier(record.key);
    const bool resumes = earlier != nullptr && earlier->measurement.status != Status::crashed &&
                         earlier->measurement.status != Status::skipped;
    const Stopwatch stopwatch;
    if (resumes) {
      record.measurement = earlier->measurement;
      record.review = earlier->review;
      record.parallel_jobs = earlier->parallel_jobs;
    } else if (const auto excuse = reason_not_to_run(job, record)) {
      record.measurement = *excuse;
    } else {
      record.measurement = workbench.measure(job, cpus_of(slot), [&] { progress_.show(job); });
    }

    std::unique_lock lock(mutex_);
    if (record.measurement.status == Status::timeout) timeouts_.emplace(series_of(record), record.input);
    records_[i] = std::move(record);
    is_done_[i] = true;
    const auto [first, last] =
        range_around(i, [](const Job& one) { return std::pair(one.recipe, one.parameters); });
    std::vector<Record*> instance;
    for (std::size_t j = first; j < last; ++j) {
      if (is_done_[j]) instance.push_back(&records_[j]);
    }
    if (!resumes) {
      cross_check(instance);
      writer_.append(records_[i]);
    }
    progress_.note(job, records_[i], resumes, stopwatch.seconds());
    if (instance.size() < last - first) return;
    lock.unlock();
    review(instance, workbench);
    for (std::size_t j = first; j < last; ++j) workbench.forget_answer(jobs_[j]);
  }

  void review(const std::vector<Record*>& instance, const Workbench& workbench) {
    reviewer_.review(instance, [&](const Job&) -> const Workbench& { return workbench; });
    // A closer look is worth keeping through a kill; plain agreement follows from the digests again.
    for (const Record* record : instance) {
      if (!record->review.reference.empty()) writer_.append(*record);
    }
  }

  [[nodiscard]] Record describe(const Job& job, const Workbench& workbench) const {
    const Experiment& experiment = *job.experiment;
    const Contender& contender = *job.contender;
    Record record{
        .experiment = experiment.name,
        .problem = experiment.problem->name,
        .algorithm = contender.name,
        .variant = contender.variant,
        .exact = contender.exact,
        .convention = contender.tool ? fmt::to_string(fmt::join(contender.tool->conventions, ", ")) : "",
        .options = contender.options,
        .parameters = *job.parameters,
        .input = workbench.input(),
        .threads = job.threads,
        .parallel_jobs = options_.parallel_jobs,
        .id = job.id(),
        .binary = contender.tool ? tool_digest(contender) : binary_};
    if (experiment.limits.seconds) record.limits["seconds"] = *experiment.limits.seconds;
    if (experiment.limits.memory_mib)
      record.limits["memory_mib"] = static_cast<std::int64_t>(*experiment.limits.memory_mib);
    record.key =
        digest(fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n{}\n{} {} {} {}", record.experiment, record.problem,
                           record.variant, to_string(record.parameters), record.input.string("checksum"),
                           record.binary, to_string(record.limits), job.threads, experiment.repetitions,
                           experiment.counts_instructions, vector_target()));
    return record;
  }

  std::optional<Measurement> reason_not_to_run(const Job& job, const Record& record) {
    if (auto reason = why_unsupported(*job.contender, *job.experiment->problem, *job.parameters))
      return {{Status::unsupported, *reason}};
    if (auto reason = job.contender->tool ? missing_program(*job.contender->tool) : std::nullopt)
      return {{Status::skipped, *reason}};
    const std::lock_guard lock(mutex_);
    for (auto [smaller, end] = timeouts_.equal_range(series_of(record)); smaller != end; ++smaller) {
      if (!is_larger(record.input, smaller->second)) continue;
      return {{Status::skipped, "timeout on the smaller input " + smaller->second.string("label")}};
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<int> cpus_of(std::size_t slot) const {
    if (options_.parallel_jobs == 1) return {};
    const std::vector<int> cpus = usable_cpus();
    const std::size_t share = cpus.size() / options_.parallel_jobs;
    return {cpus.data() + slot * share, cpus.data() + (slot + 1) * share};
  }

  std::vector<Job> jobs_;
  const RunOptions& options_;
  std::string binary_ = binary_digest();
  ResultsWriter writer_;
  RunProgress progress_;
  Reviewer reviewer_;

  std::mutex mutex_;
  std::vector<Record> records_;
  std::vector<bool> is_done_;
  std::multimap<std::string, Settings> timeouts_;  ///< inputs, by series
};

void require_means(const Plan& plan, const RunOptions& options) {
  for (const Experiment& experiment : plan.experiments()) {
    const std::size_t needed = options.parallel_jobs * std::ranges::max(experiment.threads);
    if (options.parallel_jobs > 1 && needed > usable_cpus().size()) {
      throw InputError("-j {} needs {} processors, but there are {}", options.parallel_jobs, needed,
                       usable_cpus().size());
    }
    if (experiment.counts_instructions && !has_hardware_counters() && !find_program("valgrind")) {
      throw SystemError("counting instructions needs hardware counters or Valgrind, and there is neither");
    }
  }
}

}  // namespace

Results run_plan(const Plan& plan, const RunOptions& options) {
  require_means(plan, options);
  defer_interrupts();
  return Runner(plan, options).run();
}

}  // namespace nearmatch
