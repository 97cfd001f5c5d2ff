#include "harness/run/counterexample.hpp"

#include "generators/system/resources.hpp"
#include "harness/config/json.hpp"
#include "harness/external/conventions.hpp"
#include "harness/output/sequence_files.hpp"
#include "harness/run/difference.hpp"
#include "harness/run/instance_file.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

constexpr const char* format_name = "nearmatch-counterexample";
constexpr std::size_t format_version = 1;

/// Each record as a string if it can be one, and otherwise as a list of integers.
Json json_of(const Sequences& sequences) {
  const bool as_letters = is_printable(sequences);
  Json records = Json::array();
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    records.push_back(as_letters ? Json(sequences.letters(record)) : Json(sequences.symbols(record)));
  }
  return records;
}

Sequences read_records(const Node& records, Alphabet alphabet) {
  const Setting symbol = Setting::integer("", "").at_most(alphabet == Alphabet::dna ? dna_n : UINT32_MAX);
  Sequences sequences(alphabet);
  for (const Node& record : records.elements()) {
    sequences.add_record(std::to_string(sequences.records()));
    if (record.json().is_string()) {
      const Sequences letters =
          record.blame([&] { return Sequences(alphabet, {record.json().get_ref<const std::string&>()}); });
      sequences.append(letters, 0, letters.size());
    } else {
      for (const Node& number : record.elements())
        sequences.push_back(std::get<std::int64_t>(number.as(symbol)));
    }
  }
  return sequences;
}

}  // namespace

Duel::Outcome Duel::run(const Instance& instance, const Limits& limits, const fs::path& scratch) const {
  const ScratchFolder folder(scratch);
  const fs::path instance_file = folder.path() / "instance";
  const fs::path answer_path = folder.path() / "answer";
  save_instance(instance, instance_file);
  std::vector<Answer> answers;
  for (const auto& [contender, threads] :
       {std::pair(&reference, reference_threads), std::pair(&suspect, suspect_threads)}) {
    const Measurement measured = supervise({problem, instance.parameters, *contender, instance_file, threads},
                                           {limits, folder.path(), answer_path});
    if (measured.status != Status::ok)
      return {.failure =
                  fmt::format("{}: {}: {}", contender->name, name_of(measured.status), measured.reason)};
    answers.push_back(load_answer(answer_path));
  }
  return {.difference = difference(instance, answers[0], answers[1])};
}

std::string Duel::difference(const Instance& instance, const Answer& expected, const Answer& found) const {
  const auto first = first_difference(
      *problem,
      suspect.tool ? expected_under(suspect.tool->conventions, instance, expected, found) : expected, found);
  return first ? fmt::format("against {}, it {}", reference.name, *first) : "";
}

void save_counterexample(const Counterexample& counterexample, const fs::path& path) {
  const Duel& duel = counterexample.duel;
  const Instance& instance = counterexample.instance;
  const Json json{
      {"format", format_name},
      {"format_version", format_version},
      {"problem", duel.problem->name},
      {"parameters", json_of(instance.parameters)},
      {"alphabet", name_of(instance.text.alphabet())},
      {"text", json_of(instance.text)},
      {"queries", json_of(instance.queries)},
      {"reference", {{"algorithm", json_of(duel.reference)}, {"threads", duel.reference_threads}}},
      {"suspect", {{"algorithm", json_of(duel.suspect)}, {"threads", duel.suspect_threads}}},
      {"difference", counterexample.difference},
  };
  write_file(path, dump(json, 1) + '\n');
}

Counterexample load_counterexample(const fs::path& path) {
  const Json json = read_json(path, SIZE_MAX);
  const Node file(json, path);
  require_format(file, format_name, format_version);
  const std::string name = file["problem"].string();
  const Problem& problem = *file["problem"].blame([&] { return &find_problem(name); });
  const Alphabet alphabet =
      alphabet_named(to_string(file["alphabet"].as(Setting::choice("", "", {"dna", "text"}))));
  const Settings parameters = file["parameters"].read(problem.parameters);
  file["parameters"].blame([&] { problem.validate(parameters); });

  const auto contender = [&](const char* role) {
    try {
      return read_contenders(file[role]["algorithm"], problem, fs::absolute(path).parent_path()).front();
    } catch (const InputError& error) {
      throw InputError("{}. An outside algorithm needs its --plugin", error.what());
    }
  };
  const auto threads = [&](const char* role) -> std::size_t {
    return std::get<std::int64_t>(file[role]["threads"].as(threads_setting()));
  };
  return {{&problem, contender("reference"), contender("suspect"), threads("reference"), threads("suspect")},
          {read_records(file["text"], alphabet), read_records(file["queries"], alphabet), parameters},
          file["difference"].string()};
}

}  // namespace nearmatch
