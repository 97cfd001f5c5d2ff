#include "harness/run/supervisor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>

#include "generators/system/process.hpp"
#include "generators/system/resources.hpp"
#include "harness/config/json.hpp"
#include "harness/run/instructions.hpp"
#include "harness/system/libraries.hpp"
#include "harness/system/machine.hpp"
#include "harness/system/signals.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

/// How often memory is looked at. A job can overshoot its limit by what it touches in this time.
constexpr int tick_milliseconds = 10;
/// On top of the time limit, for loading the input and for storing the answer.
constexpr double grace_seconds = 120;
/// How much longer a job may take under Valgrind.
constexpr double valgrind_slowdown = 200;

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0)
      throw SystemError("cannot make a pipe: {}", std::strerror(errno));
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    for (const int end : ends_) close(end);
  }

  [[nodiscard]] int write_end() const { return ends_[1]; }
  void close_write_end() { close(std::exchange(ends_[1], -1)); }

  [[nodiscard]] bool has_news(int patience_milliseconds = 0) const {
    pollfd waiting{ends_[0], POLLIN, 0};
    return poll(&waiting, 1, patience_milliseconds) == 1;
  }

  /// Waits up to a tick for the worker's next word.
  std::optional<Stage> listen() {
    if (!has_news(tick_milliseconds)) return std::nullopt;
    Stage stage{};
    if (read(ends_[0], &stage, 1) == 1) return stage;
    usleep(200);  // Closed: the worker is about to end.
    return std::nullopt;
  }

 private:
  std::array<int, 2> ends_{};
};

Measurement timed_out(const Limits& limits) {
  return {Status::timeout, fmt::format("over the limit of {} s", limits.seconds.value_or(0))};
}

bool exceeds_memory(const Limits& limits, std::size_t bytes) {
  return limits.memory_mib && bytes > *limits.memory_mib << 20;
}

Measurement out_of_memory(const Limits& limits, std::size_t bytes) {
  return {.status = Status::out_of_memory,
          .reason = fmt::format("over the limit of {} MiB", limits.memory_mib.value_or(0)),
          .peak_rss_bytes = bytes};
}

Measurement crashed(const Ending& ending, const fs::path& log) {
  if (ending.signal == SIGKILL)
    return {Status::crashed, "killed by signal 9, perhaps by the system for lack of memory"};
  const std::string last_words = log_tail(log);
  return {Status::crashed, ending.describe() + (last_words.empty() ? "" : ": " + last_words)};
}

Measurement watch(Launch launch, bool is_tool, const Limits& limits, const std::function<void()>& on_tick) {
  Pipe channel;
  launch.channel = channel.write_end();
  Process worker(launch);
  channel.close_write_end();

  Stopwatch stopwatch;
  bool is_working = false;
  std::size_t peak_seen = 0;
  while (!worker.has_ended()) {
    if (const auto stage = channel.listen()) {
      is_working = *stage == Stage::repetition;
      stopwatch = {};
    }
    throw_if_interrupted();
    on_tick();
    if (limits.seconds && stopwatch.seconds() > *limits.seconds + (is_working ? 0 : grace_seconds))
      return timed_out(limits);
    if (!is_working || (!is_tool && !limits.memory_mib)) continue;
    const std::size_t resident =
        is_tool ? resident_bytes_of_followers(worker.id()) : resident_bytes(worker.id());
    // The worker may have finished and moved on to tabulating since it was last heard.
    if (exceeds_memory(limits, resident) && !channel.has_news()) return out_of_memory(limits, resident);
    if (is_tool) peak_seen = std::max(peak_seen, resident);
  }

  const Ending ending = worker.wait();
  throw_if_interrupted();
  const fs::path result = launch.folder / measurement_file;
  if (!ending.succeeded() || !fs::exists(result)) return crashed(ending, launch.errors);
  const Json json = read_json(result, SIZE_MAX);
  Measurement measurement = read_measurement(Node(json, result));
  measurement.peak_rss_bytes = std::max(measurement.peak_rss_bytes, peak_seen);

  // A limit holds between two looks as well.
  if (exceeds_memory(limits, measurement.peak_rss_bytes))
    return out_of_memory(limits, measurement.peak_rss_bytes);
  const std::vector<double> totals = measurement.totals();
  if (limits.seconds && !totals.empty() && std::ranges::max(totals) > *limits.seconds)
    return timed_out(limits);
  return measurement;
}

Launch prepare(const WorkOrder& order, const Supervision& supervision, const fs::path& folder) {
  save_order(order, folder / order_file);
  Launch launch{.arguments = {program_path(), "worker", order.instance_file},
                .folder = folder,
                .output = folder / "log",
                .errors = folder / "log",
                .cpus = supervision.cpus,
                .own_group = true};
  std::ranges::copy(plugin_arguments(), std::back_inserter(launch.arguments));
  return launch;
}

void add_instructions(WorkOrder order, const Supervision& supervision, Measurement& measurement) {
  const bool under_valgrind = !has_hardware_counters();
  if (under_valgrind && order.threads > 1) return;
  order.repetitions = 1;
  const ScratchFolder folder(supervision.scratch);
  Launch launch = prepare(order, supervision, folder.path());
  launch.arguments.emplace_back("--count");
  if (under_valgrind) {
    const std::vector<std::string> valgrind = valgrind_arguments();
    launch.arguments.insert(launch.arguments.begin(), valgrind.begin(), valgrind.end());
  }
  Limits limits;
  if (supervision.limits.seconds) limits.seconds = *supervision.limits.seconds * valgrind_slowdown;

  const Measurement counted = watch(launch, false, limits, supervision.on_tick);
  if (counted.status != Status::ok) {
    measurement = {counted.status, "while counting instructions: " + counted.reason};
    return;
  }
  measurement.instructions = under_valgrind ? read_valgrind_count(folder.path()) : counted.instructions;
  measurement.instruction_counter =
      (under_valgrind ? "valgrind, " : "hardware, ") + counted.instruction_counter;
}

}  // namespace

Measurement supervise(const WorkOrder& order, const Supervision& supervision) {
  const ScratchFolder folder(supervision.scratch);
  const bool is_tool = order.contender.tool.has_value();
  Measurement measurement =
      watch(prepare(order, supervision, folder.path()), is_tool, supervision.limits, supervision.on_tick);
  if (measurement.status != Status::ok) return measurement;
  fs::rename(folder.path() / answer_file, supervision.answer_path);
  if (supervision.counts_instructions && !is_tool) add_instructions(order, supervision, measurement);
  return measurement;
}

}  // namespace nearmatch
