// The process that runs one job. Only the runner starts it.
#include <sys/resource.h>
#include <unistd.h>

#include "algorithms/core/parallel.hpp"
#include "algorithms/core/vector_width.hpp"
#include "harness/cli/command.hpp"
#include "harness/config/json.hpp"
#include "harness/external/tool_runner.hpp"
#include "harness/run/difference.hpp"
#include "harness/run/instance_file.hpp"
#include "harness/run/instructions.hpp"
#include "harness/run/phase_timer.hpp"
#include "harness/system/digest.hpp"
#include "harness/system/machine.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

Answer run_plugin(const WorkOrder& order, const Instance& instance, bool counting, Measurement& measurement) {
  const Plugin& plugin = find_plugin(order.problem->name, order.contender.name);
  Context context{.options = order.contender.options};
  if (const auto reason = why_unsupported(plugin, instance, context.options)) throw InputError("{}", *reason);
  set_thread_count(order.threads);
  measurement.loaded_rss_bytes = resident_bytes(getpid());

  std::unique_ptr<Execution> execution;
  for (std::size_t repetition = 0; repetition < order.repetitions; ++repetition) {
    execution.reset();  // Or two indexes would count towards the peak.
    context.counters.clear();
    announce(Stage::repetition);
    execution = start(plugin, instance, context);
    if (counting) {
      measurement.instruction_counter = vector_target();
      measurement.instructions = count_instructions([&] { execution->build(), execution->query(); });
      measurement.query.add({});
    } else {
      measurement.build.add(time_phase([&] { execution->build(); }));
      measurement.query.add(time_phase([&] { execution->query(); }));
    }
  }
  measurement.peak_rss_bytes = own_peak_resident_bytes();
  announce(Stage::measured);
  measurement.index_bytes = execution->index_bytes();
  measurement.counters = context.counters;
  return execution->answer();
}

Measurement measure(const WorkOrder& order, bool counting) {
  const Problem& problem = *order.problem;
  Measurement measurement;
  Answer answer;
  if (order.contender.tool) answer = run_tool(order, measurement);
  const Instance instance = load_instance(order.instance_file, order.parameters);
  if (!order.contender.tool) answer = run_plugin(order, instance, counting, measurement);

  measurement.digest = digest(answer);
  if (!order.contender.tool) measurement.statistics = problem.statistics(instance, answer);
  measurement.statistics["rows"] = static_cast<double>(answer.rows());
  if (order.contender.is_comparable_by_digest()) {
    const auto duplicate = first_duplicate(problem, answer);
    measurement.flaw = (duplicate ? duplicate : problem.audit(instance, answer)).value_or("");
  }
  save_answer(answer, answer_file);
  return measurement;
}

ExitStatus run(const Arguments& arguments) {
  const rlimit no_core_files{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_files);
  const WorkOrder order = load_order(order_file, arguments.operand("INSTANCE"));
  Measurement measurement;
  try {
    measurement = measure(order, arguments.flags.flag("count"));
  } catch (const std::bad_alloc&) {
    measurement = {Status::out_of_memory, "an allocation failed"};
  } catch (const InputError& error) {
    measurement = {Status::unsupported, error.what()};
  } catch (const std::exception& error) {
    measurement = {Status::crashed, error.what()};
  }
  write_file(measurement_file, dump(json_of(measurement)));
  return ExitStatus::success;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "worker",
      .operands = {{"INSTANCE", "the input, as the runner saved it"}},
      .flags = {plugin_flag(), Setting::flag("count", "count instructions instead of timing")},
      .run = run,
  };
});

}  // namespace
}  // namespace nearmatch
