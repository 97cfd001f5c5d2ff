#include "harness/results/manifest.hpp"

#include <fmt/chrono.h>

#include <set>

#include "algorithms/core/vector_width.hpp"
#include "harness/system/build_info.hpp"
#include "harness/system/machine.hpp"

namespace nearmatch {
namespace {

constexpr const char* format_name = "nearmatch-results";

Json json_of(const Setting& option) {
  Json json{{"name", option.name}, {"help", option.help}};
  if (option.fallback) json["default"] = nearmatch::json_of(*option.fallback);
  if (!option.choices.empty()) json["choices"] = option.choices;
  return json;
}

}  // namespace

Json json_of(const Plugin& plugin) {
  Json json{{"name", plugin.name},       {"problem", plugin.problem},   {"exact", plugin.exact},
            {"summary", plugin.summary}, {"source", plugin.source},     {"time", plugin.time},
            {"space", plugin.space},     {"dna_only", plugin.dna_only}, {"supports", Json::array()},
            {"options", Json::array()}};
  for (const Restriction& restriction : plugin.supports) json["supports"].push_back(to_string(restriction));
  for (const Setting& option : plugin.options) json["options"].push_back(json_of(option));
  return json;
}

std::string path_from(const std::filesystem::path& folder, const std::filesystem::path& config) {
  return std::filesystem::proximate(std::filesystem::absolute(config), std::filesystem::absolute(folder));
}

Json start_manifest(const Plan& plan, const std::filesystem::path& folder) {
  Json manifest{
      {"format", format_name},
      {"format_version", results_format_version},
      {"version", build_info.version},
      {"commit", build_info.commit},
      {"commit_date", build_info.commit_date},
      {"compiler", build_info.compiler},
      {"flags", build_info.flags},
      {"cpu", cpu_model()},
      {"cpus", usable_cpus().size()},
      {"vector_target", vector_target()},
      {"started", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))},
      {"complete", false},
      {"experiments", Json::array()},
      {"plugins", Json::array()},
  };
  std::set<const Problem*> problems_seen;
  for (const Experiment& experiment : plan.experiments()) {
    manifest["experiments"].push_back({{"name", experiment.name},
                                       {"path", path_from(folder, experiment.file)},
                                       {"config", Json::parse(experiment.json)}});
    if (!problems_seen.insert(experiment.problem).second) continue;
    for (const Plugin* plugin : plugins(experiment.problem->name))
      manifest["plugins"].push_back(json_of(*plugin));
  }
  if (plan.experiments().size() == 1) manifest["config"] = Json::parse(plan.experiments().front().json);
  Json& planned = manifest["planned"] = Json::array();
  for (const Job& job : plan.jobs()) planned.push_back({{"id", job.id()}, {"title", job.title()}});
  return manifest;
}

void complete_manifest(Json& manifest, const std::vector<Record>& records) {
  std::map<std::string, std::string> checksums;
  for (const Record& record : records)
    checksums[record.input.string("label")] = record.input.string("checksum");
  Json& inputs = manifest["inputs"] = Json::array();
  for (const auto& [label, checksum] : checksums)
    inputs.push_back({{"label", label}, {"checksum", checksum}});
  const bool complete = missing_jobs(manifest, records).empty();
  manifest["complete"] = complete;
  if (complete) manifest.erase("planned");
}

void check_manifest(const Node& manifest) {
  require_format(manifest, format_name, results_format_version);
  const auto require_strings = [](const Node& object, std::initializer_list<const char*> keys) {
    for (const char* key : keys) static_cast<void>(object[key].string());
  };
  const auto list = [&](const char* key) {
    if (!manifest[key].json().is_array()) throw manifest[key].error("expected a list");
    return manifest[key].elements();
  };
  require_strings(manifest,
                  {"commit", "commit_date", "compiler", "flags", "cpu", "vector_target", "started"});
  static_cast<void>(manifest["complete"].as(Setting::flag("", "")));
  for (const Node& experiment : list("experiments")) {
    require_strings(experiment, {"name", "path"});
    require_strings(experiment["config"], {"problem"});
  }
  for (const Node& plugin : list("plugins")) require_strings(plugin, {"name", "problem"});
  if (!manifest.has("planned")) return;
  for (const Node& job : list("planned")) require_strings(job, {"id", "title"});
}

std::vector<std::string> missing_jobs(const Json& manifest, const std::vector<Record>& records) {
  std::set<std::string> seen;
  for (const Record& record : records) seen.insert(record.id);
  std::vector<std::string> titles;
  for (const Json& job : manifest.value("planned", Json::array())) {
    if (seen.insert(job["id"].get<std::string>()).second) titles.push_back(job["title"].get<std::string>());
  }
  return titles;
}

}  // namespace nearmatch
