#include "harness/run/work_order.hpp"

#include <fcntl.h>
#include <unistd.h>

#include "harness/config/json.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {

void save_order(const WorkOrder& order, const std::filesystem::path& path) {
  write_file(path, dump({{"problem", order.problem->name},
                         {"parameters", json_of(order.parameters)},
                         {"contender", json_of(order.contender)},
                         {"threads", order.threads},
                         {"repetitions", order.repetitions}}));
}

WorkOrder load_order(const std::filesystem::path& path, const std::filesystem::path& instance_file) {
  const Json json = read_json(path, SIZE_MAX);
  const Node order(json, path);
  const Problem& problem = find_problem(order["problem"].string());
  return {&problem,
          order["parameters"].read(problem.parameters),
          read_contenders(order["contender"], problem, "").front(),
          instance_file,
          order["threads"].count(),
          order["repetitions"].count()};
}

void announce(Stage stage) {
  constexpr int channel = 3;
  fcntl(channel, F_SETFD, FD_CLOEXEC);
  if (write(channel, &stage, 1) != 1) throw SystemError("the runner is not listening");
}

}  // namespace nearmatch
