#include "harness/cli/command.hpp"

#include <algorithm>

namespace nearmatch {
namespace {

std::vector<Command (*)()>& registry() {
  static std::vector<Command (*)()> describers;
  return describers;
}

}  // namespace

Flag Flag::repeated(Setting declared) {
  Flag flag(std::move(declared).optional());
  flag.repeats = true;
  return flag;
}

Flag plugin_flag() {
  return Flag::repeated(Setting::path("plugin", "load more algorithms from a shared library"));
}

Flag output_flag() {
  return {Setting::path("output", "where to write; - is standard output").by_default("-"), 'o'};
}

CommandRegistrar::CommandRegistrar(Command (*describe)()) { registry().push_back(describe); }

std::vector<Command> commands() {
  std::vector<Command> all;
  for (const auto describe : registry()) all.push_back(describe());
  std::ranges::sort(all, {}, &Command::name);
  return all;
}

}  // namespace nearmatch
