#include "harness/run/merge.hpp"

#include <set>

#include "harness/results/manifest.hpp"
#include "harness/run/cross_check.hpp"
#include "harness/run/reviewer.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_missing_jobs_named = 50;

/// Adds the items of `more` whose `key` is new.
void add_new(Json& list, const Json& more, const std::function<std::string(const Json&)>& key) {
  std::set<std::string> known;
  for (const Json& item : list) known.insert(key(item));
  for (const Json& item : more) {
    if (known.insert(key(item)).second) list.push_back(item);
  }
}

Json joined_manifest(const std::vector<Results>& parts, const fs::path& output) {
  Json joined = parts.front().manifest;
  joined.erase("shard");
  joined["experiments"] = Json::array();
  joined["planned"] = Json::array();
  for (const Results& part : parts) {
    Json experiments = part.manifest["experiments"];
    for (Json& experiment : experiments)
      experiment["path"] = path_from(output, part.folder / experiment["path"].get<std::string>());
    add_new(joined["experiments"], experiments, [](const Json& item) { return item["name"]; });
    add_new(joined["plugins"], part.manifest["plugins"],
            [](const Json& item) { return dump(item["problem"]) + dump(item["name"]); });
    add_new(joined["planned"], part.manifest.value("planned", Json::array()),
            [](const Json& item) { return item["id"]; });
  }
  if (joined["experiments"].size() > 1) joined.erase("config");
  return joined;
}

/// The first part's machine stands for all, and each part's is listed.
void describe_machines(const std::vector<Results>& parts, Json& manifest) {
  Json origins = Json::array();
  for (const Results& part : parts) {
    Json& origin = origins.emplace_back();
    for (const char* key : {"commit", "compiler", "flags", "cpu", "vector_target"}) {
      origin[key] = part.manifest[key];
      manifest[key] = parts.front().manifest[key];
      if (origin[key] == manifest[key]) continue;
      fmt::print(stderr, "Note: {} has another {} than {}; their times do not compare.\n",
                 part.folder.string(), key, parts.front().folder.string());
    }
    if (part.manifest.contains("shard")) origin["shard"] = part.manifest["shard"];
  }
  manifest["parts"] = origins;
}

std::vector<Record> joined_records(const std::vector<Results>& parts, const Json& manifest,
                                   const fs::path& output) {
  std::map<std::string, std::size_t> place_of;
  for (const Json& job : manifest["planned"]) place_of.try_emplace(job["id"], place_of.size());
  std::vector<Record> records;
  for (const Results& part : parts) {
    for (const Record& record : part.records) {
      const std::size_t place = place_of.try_emplace(record.id, place_of.size()).first->second;
      records.resize(place_of.size());
      Record& kept = records[place];
      if (!kept.id.empty() && kept.is_ok() && record.is_ok() &&
          kept.measurement.digest != record.measurement.digest) {
        throw InputError("{} is in two parts, with different answers; use 'nearmatch compare' for two runs",
                         record.title());
      }
      if (!kept.id.empty() && kept.is_ok() && !record.is_ok()) continue;
      kept = record;
      if (kept.review.counterexample.empty()) continue;
      const fs::path name = "counterexamples" / fs::path(kept.review.counterexample).filename();
      make_folder((output / name).parent_path());
      std::error_code absent_or_same;
      fs::copy_file(part.folder / name, output / name, fs::copy_options::overwrite_existing, absent_or_same);
    }
  }
  std::erase_if(records, [](const Record& record) { return record.id.empty(); });
  return records;
}

/// Those that still read; an experiment may name a plug-in that is not loaded.
std::vector<Experiment> stored_experiments(const Json& manifest, const fs::path& folder) {
  std::vector<Experiment> experiments;
  for (const Node& stored : Node(manifest, folder / "manifest.json")["experiments"].elements()) {
    try {
      experiments.push_back(read_experiment(stored["config"], folder / stored["path"].string()));
    } catch (const InputError& error) {
      fmt::print(stderr, "Note: {}\n", error.what());
    }
  }
  return experiments;
}

}  // namespace

Results merge_results(const std::vector<Results>& parts, ResultsWriter& writer) {
  Json& manifest = writer.manifest();
  describe_machines(parts, manifest);
  std::vector<Record> records = joined_records(parts, manifest, writer.folder());
  const Plan plan(stored_experiments(manifest, writer.folder()));
  ProgressBar progress;
  Reviewer reviewer(plan.jobs(), writer.folder(), progress);
  std::optional<Workbench> workbench;
  const Settings* on_bench = nullptr;
  const auto workbench_for = [&](const Job& job) -> const Workbench& {
    if (!workbench || on_bench != job.recipe) workbench.emplace(job, writer.scratch());
    on_bench = job.recipe;
    return *workbench;
  };
  for (const auto& instance : group_by_instance(records)) {
    try {
      reviewer.review(instance, workbench_for);
    } catch (const InputError& error) {
      progress.note(fmt::format("Note: only digests were compared for {}: {}",
                                instance.front()->instance_title(), error.what()));
    }
  }
  return writer.finish(std::move(records));
}

Results merge_results(const std::vector<fs::path>& parts, const fs::path& output) {
  std::vector<Results> read;
  read.reserve(parts.size());
  for (const fs::path& part : parts) read.push_back(read_results(part));
  ResultsWriter writer(output, joined_manifest(read, output));
  return merge_results(read, writer);
}

bool report_missing(const Results& results) {
  const std::vector<std::string> missing = missing_jobs(results.manifest, results.records);
  for (std::size_t i = 0; i < std::min(missing.size(), most_missing_jobs_named); ++i)
    fmt::print(stderr, "Missing: {}\n", printable(missing[i]));
  if (!missing.empty())
    fmt::print(stderr, "{} of {} jobs are missing.\n", missing.size(),
               missing.size() + results.records.size());
  return !missing.empty();
}

}  // namespace nearmatch
