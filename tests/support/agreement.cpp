#include "tests/support/agreement.hpp"

#include "algorithms/core/parallel.hpp"
#include "algorithms/core/vector_width.hpp"
#include "harness/run/difference.hpp"

namespace nearmatch {

using ::testing::AssertionResult;

AssertionResult gives(const Plugin& plugin, const Instance& instance, const Answer& expected,
                      const Settings& options) {
  const auto difference =
      first_difference(find_problem(plugin.problem), expected, solve(plugin, instance, options));
  if (!difference) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << plugin.name << '(' << to_string(options) << ") " << *difference;
}

AssertionResult all_give(std::string_view problem, const Instance& instance, const Answer& expected) {
  for (const Plugin* plugin : plugins(problem)) {
    if (!plugin->exact || why_unsupported(*plugin, instance, complete(plugin->options, {}, "option")))
      continue;
    if (AssertionResult result = gives(*plugin, instance, expected); !result) return result;
  }
  return ::testing::AssertionSuccess();
}

AssertionResult always_gives(const Plugin& plugin, const Instance& instance, const Answer& expected,
                             const Settings& options) {
  AssertionResult result = gives(plugin, instance, expected, options);
  set_thread_count(3);
  for (const std::string& target : vector_targets()) {
    if (!result) break;
    use_vector_target(target);
    result = gives(plugin, instance, expected, options) << ", with 3 threads on " << target;
  }
  use_vector_target(vector_targets().front());
  set_thread_count(1);
  return result;
}

}  // namespace nearmatch
