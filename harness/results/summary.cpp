#include "harness/results/summary.hpp"

#include <fmt/format.h>

#include "harness/results/exports.hpp"
#include "harness/run/cross_check.hpp"
#include "harness/system/libraries.hpp"
#include "harness/system/output_file.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {
namespace {

std::string entrant(const Record& record) {
  return record.variant + (record.threads > 1 ? fmt::format(" x{}", record.threads) : "");
}

std::vector<std::string> winner_row(const std::vector<Record*>& instance) {
  std::vector<const Record*> ranking;
  Check check = Check::unchecked;
  for (const Record* record : instance) {
    check = std::max(check, record->review.check);
    if (record->is_ok() && record->exact && record->review.check != Check::disagrees)
      ranking.push_back(record);
  }
  std::ranges::sort(ranking, {}, [](const Record* record) { return record->measurement.seconds(); });
  std::vector<std::string> row{instance.front()->instance_title(), name_of(check), "none"};
  if (ranking.empty()) return row;
  const double best = ranking[0]->measurement.seconds();
  row.back() = entrant(*ranking[0]);
  row.push_back(readable_seconds(best));
  if (ranking.size() > 1)
    row.push_back(
        fmt::format("{} ({:.1f}x)", entrant(*ranking[1]), ranking[1]->measurement.seconds() / best));
  return row;
}

std::string winners(std::vector<Record> records) {
  std::vector<std::vector<std::string>> rows;
  std::string text;
  const auto instances = group_by_instance(records);
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (rows.empty()) rows.push_back({"instance", "check", "winner", "build+query", "runner-up"});
    rows.push_back(winner_row(instances[i]));
    const std::string& experiment = instances[i].front()->experiment;
    if (i + 1 == instances.size() || instances[i + 1].front()->experiment != experiment) {
      text += fmt::format("\n{}\n{}", printable(experiment), aligned(std::exchange(rows, {})));
    }
  }
  return text;
}

std::string claims(const Results& results) {
  const std::filesystem::path file = results.folder / "claims.json";
  if (!std::filesystem::exists(file)) return "";
  std::vector<std::vector<std::string>> rows;
  for (const Json& claim : read_json(file, SIZE_MAX)) rows.push_back({claim["verdict"], claim["claim"]});
  return "\nClaims\n" + aligned(rows);
}

std::string troubles(const Results& results) {
  std::string text;
  for (const Record& record : results.records) {
    if (record.measurement.status == Status::crashed) {
      text += printable(fmt::format("CRASHED: {}: {}", record.title(), record.measurement.reason)) + '\n';
    }
    if (record.review.check != Check::disagrees) continue;
    text += printable(fmt::format("DISAGREES: {}: {}", record.title(), record.review.difference)) + '\n';
    if (record.review.counterexample.empty()) continue;
    text +=
        fmt::format("  nearmatch replay {} {}\n", (results.folder / record.review.counterexample).string(),
                    fmt::join(plugin_arguments(), " "));
  }
  return text;
}

}  // namespace

ExitStatus conclude(const Results& results, bool with_report) {
  std::map<Status, std::size_t> statuses;
  std::map<Check, std::size_t> checks;
  for (const Record& record : results.records) {
    ++statuses[record.measurement.status];
    if (record.is_ok() && record.exact) ++checks[record.review.check];
  }
  std::vector<std::string> counts;
  counts.reserve(statuses.size());
  for (const auto& [status, count] : statuses) counts.push_back(fmt::format("{} {}", count, name_of(status)));
  write_file("-", fmt::format("{}{}\n{}Jobs: {}. Exact answers: {} agree, {} disagree, {} unchecked.\n",
                              winners(results.records), claims(results), troubles(results),
                              counts.empty() ? "none" : fmt::to_string(fmt::join(counts, ", ")),
                              checks[Check::agrees], checks[Check::disagrees], checks[Check::unchecked]));
  if (with_report) draw_report({results.folder}, results.folder);
  fmt::print(stderr, "Results: {}\n",
             (results.folder / (with_report ? "report.html" : "results.jsonl")).string());

  if (checks[Check::disagrees] > 0) return ExitStatus::disagreement;
  return statuses.contains(Status::crashed) ? ExitStatus::failure : ExitStatus::success;
}

}  // namespace nearmatch
