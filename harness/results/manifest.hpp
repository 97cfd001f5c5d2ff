// manifest.json: where a folder's results came from.
#pragma once

#include <filesystem>

#include "harness/config/json.hpp"
#include "harness/results/record.hpp"
#include "harness/run/plan.hpp"

namespace nearmatch {

constexpr std::size_t results_format_version = 1;

/// A plug-in's registration, as `list --json` prints it.
Json json_of(const Plugin& plugin);

/// A config's path as a manifest holds it: relative to the folder, so that the two can move together.
std::string path_from(const std::filesystem::path& folder, const std::filesystem::path& config);

/// For a run of `plan`, the whole of it, that is about to start in `folder`. Its `planned` list names
/// every job by id until `complete_manifest` finds them all done.
Json start_manifest(const Plan& plan, const std::filesystem::path& folder);

/// Adds the inputs' checksums, and says whether every planned job has a record.
void complete_manifest(Json& manifest, const std::vector<Record>& records);

/// Throws InputError if the parts that readers rely on are damaged, or the format is newer than ours.
void check_manifest(const Node& manifest);

/// The titles of the planned jobs that have no record.
std::vector<std::string> missing_jobs(const Json& manifest, const std::vector<Record>& records);

}  // namespace nearmatch
