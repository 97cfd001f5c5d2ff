#include "harness/results/exports.hpp"

#include <fmt/format.h>

#include <set>

#include "generators/system/process.hpp"
#include "generators/system/resources.hpp"
#include "harness/claims/judge.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

void write_csv(const Results& results) {
  std::set<std::string> parameters;
  for (const Record& record : results.records) {
    for (const auto& [name, value] : record.parameters) parameters.insert(name);
  }
  OutputFile file(results.folder / "results.csv");
  file.write("experiment,problem,algorithm,variant,input,n,");
  for (const std::string& name : parameters) file.print("{},", csv_field(name));
  file.write(
      "threads,status,check,repetition,seconds,build_seconds,query_seconds,peak_rss_bytes,loaded_rss_bytes,"
      "index_bytes\n");

  for (const Record& record : results.records) {
    std::vector<std::string> job{record.experiment,
                                 record.problem,
                                 record.algorithm,
                                 record.variant,
                                 record.input.string("label"),
                                 to_string(record.input.at("n"))};
    for (const std::string& name : parameters)
      job.push_back(record.parameters.contains(name) ? to_string(record.parameters.at(name)) : "");
    std::ranges::transform(job, job.begin(), csv_field);
    const Measurement& measured = record.measurement;
    const std::vector<double> totals = measured.totals();
    for (std::size_t i = 0; i < totals.size(); ++i) {
      file.print("{},{},{},{},{},{:.9f},{:.9f},{:.9f},{},{},{}\n", fmt::join(job, ","), record.threads,
                 name_of(measured.status), name_of(record.review.check), i, totals[i],
                 measured.build.at(i).wall, measured.query.wall[i], measured.peak_rss_bytes,
                 measured.loaded_rss_bytes, measured.index_bytes);
    }
  }
  file.commit();
}

void write_benchmark_json(const Results& results) {
  Json benchmarks = Json::array();
  std::size_t family = 0;
  for (const Record& record : results.records) {
    const Measurement& measured = record.measurement;
    for (const auto& [phase, samples] :
         {std::pair("build", &measured.build), std::pair("query", &measured.query)}) {
      const std::string name = fmt::format("{}/{}/{}/threads:{}/{}", record.experiment, record.variant,
                                           record.instance_title(), record.threads, phase);
      for (std::size_t i = 0; i < samples->wall.size(); ++i) {
        benchmarks.push_back({{"name", name},
                              {"family_index", family},
                              {"per_family_instance_index", 0},
                              {"run_name", name},
                              {"run_type", "iteration"},
                              {"repetitions", samples->wall.size()},
                              {"repetition_index", i},
                              {"threads", 1},
                              {"iterations", 1},
                              {"real_time", samples->wall[i] * 1e3},
                              {"cpu_time", samples->cpu[i] * 1e3},
                              {"time_unit", "ms"}});
      }
      family += samples->wall.empty() ? 0 : 1;
    }
  }
  const Json context{{"date", results.manifest["started"]},
                     {"executable", "nearmatch"},
                     {"num_cpus", results.manifest.value("cpus", Json(1))},
                     {"caches", Json::array()},
                     {"commit", results.manifest["commit"]}};
  write_file(results.folder / "benchmark.json",
             dump({{"context", context}, {"benchmarks", benchmarks}}, 1) + '\n');
}

void write_claims(const Results& results) {
  Json verdicts = Json::array();
  for (const Node& experiment :
       Node(results.manifest, results.folder / "manifest.json")["experiments"].elements()) {
    const std::string name = experiment["name"].string();
    std::vector<Record> records;
    std::ranges::copy_if(results.records, std::back_inserter(records),
                         [&](const Record& record) { return record.experiment == name; });
    for (const Node& node : experiment["config"].elements_of("claims")) {
      const Claim claim = read_claim(node);
      const Judgement judgement = judge(claim, records);
      verdicts.push_back({{"experiment", name},
                          {"claim", claim.statement},
                          {"source", claim.source},
                          {"verdict", name_of(judgement.verdict)},
                          {"evidence", judgement.evidence}});
    }
  }
  if (verdicts.empty()) {
    fs::remove(results.folder / "claims.json");
  } else {
    write_file(results.folder / "claims.json", dump(verdicts, 1) + '\n');
  }
}

/// The first python3 on PATH is often not the one that the system's matplotlib belongs to.
std::string python_with_matplotlib() {
  const char* chosen = std::getenv("NEARMATCH_PYTHON");
  for (const std::string& python : chosen != nullptr
                                       ? std::vector<std::string>{chosen}
                                       : std::vector<std::string>{"python3", "/usr/bin/python3"}) {
    const Launch probe{
        .arguments = {python, "-c", "import matplotlib"}, .output = "/dev/null", .errors = "/dev/null"};
    if (find_program(python) && run_program(probe).succeeded()) return python;
  }
  throw SystemError(
      "the results are stored, but drawing them needs a Python with matplotlib; install "
      "python3-matplotlib or set NEARMATCH_PYTHON, then run 'nearmatch report'");
}

}  // namespace

std::string csv_field(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
  if (text.find_first_of(",;\"\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted += c == '"' ? "\"\"" : std::string(1, c);
  return quoted + '"';
}

void write_exports(const Results& results) {
  write_csv(results);
  write_benchmark_json(results);
  write_claims(results);
}

void draw_report(const std::vector<fs::path>& folders, const fs::path& output) {
  Launch launch{
      .arguments = {python_with_matplotlib(), "-B", resource_path("plots/report.py"), fs::absolute(output)}};
  for (const fs::path& folder : folders) launch.arguments.push_back(fs::absolute(folder));
  if (const Ending ending = run_program(launch); !ending.succeeded()) {
    throw SystemError("the results are stored, but drawing the report ended with {}", ending.describe());
  }
}

}  // namespace nearmatch
