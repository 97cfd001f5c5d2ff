#include "harness/results/record.hpp"

#include <array>

#include "algorithms/core/spelling.hpp"
#include "harness/config/json.hpp"
#include "harness/statistics/statistics.hpp"

namespace nearmatch {
namespace {

const std::vector<std::string> status_names{"ok",      "timeout",     "out-of-memory",
                                            "crashed", "unsupported", "skipped"};
const std::vector<std::string> check_names{"unchecked", "agrees", "disagrees"};

template <class Enum>
Enum read_enum(const Node& node, const std::vector<std::string>& names) {
  const auto found = std::ranges::find(names, node.string());
  if (found == names.end()) throw node.error(unknown_name("value", node.string(), names));
  return static_cast<Enum>(found - names.begin());
}

Json json_of(const Counters& counters) {
  Json object = Json::object();
  for (const auto& [name, number] : counters) {
    if (!std::isfinite(number)) continue;
    const bool is_whole = std::abs(number) < 0x1p53 && number == std::floor(number);
    object[name] = is_whole ? Json(static_cast<std::int64_t>(number)) : Json(number);
  }
  return object;
}

Counters read_counters(const Node& parent, const std::string& key) {
  Counters counters;
  if (!parent.has(key)) return counters;
  for (const auto& [name, member] : parent[key].members()) counters[name] = member.number();
  return counters;
}

Samples read_samples(const Node& node, const std::string& phase) {
  const std::vector<Node> wall = node["samples"][phase].elements();
  const std::vector<Node> cpu = node["cpu_samples"][phase].elements();
  if (wall.size() != cpu.size()) throw node["samples"].error("there are not as many as cpu_samples");
  Samples samples;
  for (std::size_t i = 0; i < wall.size(); ++i) samples.add({wall[i].number(), cpu[i].number()});
  return samples;
}

void put_unless_empty(Json& object, const char* key, const std::string& text) {
  if (!text.empty()) object[key] = text;
}

}  // namespace

std::string name_of(Status status) { return status_names[static_cast<std::size_t>(status)]; }
std::string name_of(Check check) { return check_names[static_cast<std::size_t>(check)]; }

PhaseTime Samples::at(std::size_t repetition) const {
  if (wall.empty()) return {};
  repetition = std::min(repetition, wall.size() - 1);
  return {wall[repetition], cpu[repetition]};
}

std::vector<double> Measurement::totals() const {
  std::vector<double> sums = query.wall;
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += build.at(i).wall;
  return sums;
}

double Measurement::seconds() const { return median(totals()); }

std::string describe_parameters(const Settings& parameters) {
  std::string text;
  for (const auto& [name, value] : parameters) {
    if (value == Value(false)) continue;
    text += (text.empty() ? "" : ", ") + name + (value == Value(true) ? "" : "=" + to_string(value));
  }
  return text;
}

std::string Record::instance_title() const {
  return input.string("label") + ", " + describe_parameters(parameters);
}

std::string Record::title() const {
  return fmt::format("{}{} on {}", variant, threads > 1 ? fmt::format(" with {} threads", threads) : "",
                     instance_title());
}

std::string Record::instance_key() const {
  return fmt::format("{}\n{}\n{}\n{}", experiment, problem, to_string(input), to_string(parameters));
}

Json json_of(const Measurement& measurement) {
  const bool ok = measurement.status == Status::ok;
  const auto if_ok = [&](const Json& value) { return ok ? value : Json(); };
  Json json{
      {"status", name_of(measurement.status)},
      {"digest", if_ok(measurement.digest)},
      {"seconds", if_ok(measurement.seconds())},
      {"build_seconds", if_ok(median(measurement.build.wall))},
      {"query_seconds", if_ok(median(measurement.query.wall))},
      {"samples", {{"build", measurement.build.wall}, {"query", measurement.query.wall}}},
      {"cpu_samples", {{"build", measurement.build.cpu}, {"query", measurement.query.cpu}}},
      {"peak_rss_bytes", measurement.peak_rss_bytes},
      {"loaded_rss_bytes", measurement.loaded_rss_bytes},
      {"index_bytes", measurement.index_bytes},
      {"counters", json_of(measurement.counters)},
      {"statistics", json_of(measurement.statistics)},
  };
  if (measurement.instructions) json["instructions"] = *measurement.instructions;
  put_unless_empty(json, "instruction_counter", measurement.instruction_counter);
  put_unless_empty(json, "reason", measurement.reason);
  put_unless_empty(json, "flaw", measurement.flaw);
  put_unless_empty(json, "version", measurement.version);
  return json;
}

Measurement read_measurement(const Node& node) {
  const auto status = read_enum<Status>(node["status"], status_names);
  Measurement measurement{
      .status = status,
      .reason = node.string_or_empty("reason"),
      .digest = status == Status::ok ? node["digest"].string() : "",
      .flaw = node.string_or_empty("flaw"),
      .build = read_samples(node, "build"),
      .query = read_samples(node, "query"),
      .peak_rss_bytes = node["peak_rss_bytes"].count(),
      .loaded_rss_bytes = node["loaded_rss_bytes"].count(),
      .index_bytes = node["index_bytes"].count(),
      .counters = read_counters(node, "counters"),
      .statistics = read_counters(node, "statistics"),
      .instruction_counter = node.string_or_empty("instruction_counter"),
      .version = node.string_or_empty("version"),
  };
  if (node.has("instructions")) measurement.instructions = node["instructions"].count();
  if (status == Status::ok && measurement.query.wall.empty())
    throw node["samples"].error("a finished job has none");
  return measurement;
}

Json json_of(const Record& record) {
  Json json{
      {"experiment", record.experiment},
      {"problem", record.problem},
      {"algorithm", record.algorithm},
      {"variant", record.variant},
      {"exact", record.exact},
      {"options", json_of(record.options)},
      {"parameters", json_of(record.parameters)},
      {"input", json_of(record.input)},
      {"threads", record.threads},
      {"check", name_of(record.review.check)},
  };
  json.update(json_of(record.measurement));
  put_unless_empty(json, "convention", record.convention);
  put_unless_empty(json, "reference", record.review.reference);
  put_unless_empty(json, "difference", record.review.difference);
  put_unless_empty(json, "counterexample", record.review.counterexample);
  if (!record.review.accuracy.empty()) json["accuracy"] = json_of(record.review.accuracy);
  json.update({{"limits", json_of(record.limits)},
               {"parallel_jobs", record.parallel_jobs},
               {"id", record.id},
               {"key", record.key},
               {"binary", record.binary}});
  return json;
}

Record read_record(const Node& node) {
  for (const char* key : {"label", "series", "checksum"}) static_cast<void>(node["input"][key].string());
  Record record{
      .experiment = node["experiment"].string(),
      .problem = node["problem"].string(),
      .algorithm = node["algorithm"].string(),
      .variant = node["variant"].string(),
      .exact = std::get<bool>(node["exact"].as(Setting::flag("", ""))),
      .convention = node.string_or_empty("convention"),
      .options = node["options"].settings(),
      .parameters = node["parameters"].settings(),
      .input = node["input"].settings(),
      .threads = node["threads"].count(),
      .limits = node["limits"].settings(),
      .parallel_jobs = node["parallel_jobs"].count(),
      .id = node["id"].string(),
      .key = node["key"].string(),
      .binary = node["binary"].string(),
      .measurement = read_measurement(node),
      .review = {read_enum<Check>(node["check"], check_names), node.string_or_empty("reference"),
                 node.string_or_empty("difference"), node.string_or_empty("counterexample"),
                 read_counters(node, "accuracy")},
  };
  record.input["n"] = static_cast<std::int64_t>(node["input"]["n"].count());
  return record;
}

}  // namespace nearmatch
