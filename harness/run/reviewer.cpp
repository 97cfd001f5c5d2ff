#include "harness/run/reviewer.hpp"

#include "algorithms/core/error.hpp"
#include "harness/run/cross_check.hpp"
#include "harness/run/difference.hpp"
#include "harness/run/shrink.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

constexpr double shrinking_seconds = 60;

/// Letters, digits and dashes alone, whatever the name holds.
std::string file_name_for(const Record& record) {
  std::string name = record.algorithm.substr(0, 40);
  std::ranges::replace_if(
      name, [](unsigned char c) { return c >= 0x80 || std::isalnum(c) == 0; }, '-');
  return fmt::format("{}-{}.json", name, record.id);
}

}  // namespace

Reviewer::Reviewer(const std::vector<Job>& jobs, fs::path folder, ProgressBar& progress)
    : folder_(std::move(folder)), progress_(progress) {
  for (const Job& job : jobs) jobs_[job.id()] = &job;
}

const Job& Reviewer::job_of(const Record& record) const {
  const auto found = jobs_.find(record.id);
  if (found == jobs_.end()) throw InputError("{} is not in the config as it now reads", record.title());
  return *found->second;
}

void Reviewer::review(std::span<Record* const> instance,
                      const std::function<const Workbench&(const Job&)>& workbench) {
  const Record* reference = cross_check(instance);
  if (reference == nullptr) return;
  const std::string& digest = reference->measurement.digest;
  for (Record* record : instance) {
    const bool is_settled =
        record->exact && record->convention.empty() && record->measurement.digest == digest;
    if (!record->is_ok() || is_settled) continue;
    if (record->review.reference != digest) {
      const Workbench& bench = workbench(job_of(*record));
      if (bench.input().at("checksum") != record->input.at("checksum"))
        throw InputError("the input of {} has changed", record->title());
      look_closer(*record, *reference, bench);
    }
    if (record->review.counterexample.empty()) continue;
    const std::lock_guard lock(mutex_);
    shrunk_.insert(record->problem + record->variant);
  }
}

void Reviewer::look_closer(Record& record, const Record& reference, const Workbench& workbench) {
  const Job& job = job_of(record);
  const Job& reference_job = job_of(reference);
  const auto expected = workbench.answer(reference_job, reference.measurement.digest);
  const auto found = workbench.answer(job, record.measurement.digest);
  if (!expected || !found) {
    progress_.note(fmt::format("Note: {} gave no answer, or another, when run again.",
                               (found ? reference : record).title()));
    return;
  }
  const Problem& problem = *job.experiment->problem;
  record.review = {.reference = reference.measurement.digest};
  if (!record.exact) {
    record.review.accuracy = accuracy(problem, *expected, *found);
    return;
  }

  const Duel duel{&problem, *reference_job.contender, *job.contender, reference_job.threads, job.threads};
  const Instance instance = workbench.instance(job);
  record.review.difference = duel.difference(instance, *expected, *found);
  record.review.check = record.review.difference.empty() ? Check::agrees : Check::disagrees;
  if (record.review.check == Check::agrees) return;
  {
    const std::lock_guard lock(mutex_);
    if (!shrunk_.insert(record.problem + record.variant).second) return;
  }
  progress_.note(
      fmt::format("{} disagrees: {}. Shrinking the input...", record.title(), record.review.difference));
  record.review.counterexample = write_counterexample(duel, instance, record, workbench.folder());
}

std::string Reviewer::write_counterexample(const Duel& duel, const Instance& instance, const Record& record,
                                           const fs::path& scratch) {
  // A smaller input may send a faulty algorithm into a loop.
  Limits limits = job_of(record).experiment->limits;
  limits.seconds = std::min(limits.seconds.value_or(shrinking_seconds), shrinking_seconds);
  Counterexample smallest{duel, {}, record.review.difference};
  const auto still_fails = [&](const Instance& candidate) {
    const std::string difference = duel.run(candidate, limits, scratch).difference;
    if (!difference.empty()) smallest.difference = difference;
    return !difference.empty();
  };
  smallest.instance = shrink(instance, *duel.problem, still_fails, shrinking_seconds);

  const fs::path name = fs::path("counterexamples") / file_name_for(record);
  make_folder((folder_ / name).parent_path());
  save_counterexample(smallest, folder_ / name);
  return name;
}

}  // namespace nearmatch
