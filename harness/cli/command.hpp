// The registry of commands. A command is one file in harness/commands with one CommandRegistrar.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "algorithms/core/settings.hpp"
#include "harness/cli/exit_status.hpp"

namespace nearmatch {

struct Operand {
  std::string name;
  std::string help;
  bool repeats = false;
};

/// The setting `max_memory` is typed --max-memory, and the setting `k` is typed -k.
struct Flag {
  Flag(Setting declared, char letter = 0) : setting(std::move(declared)), short_name(letter) {}
  /// May be given many times; its values are then in `Arguments::lists`.
  static Flag repeated(Setting declared);

  Setting setting;
  char short_name;
  bool repeats = false;
};

struct Arguments {
  Settings flags;
  /// Operands and repeated flags, by name.
  std::map<std::string, std::vector<std::string>> lists;

  [[nodiscard]] const std::string& operand(const std::string& name) const { return lists.at(name).front(); }
};

struct Command {
  std::string name;
  std::string summary;  ///< empty hides the command
  std::vector<Operand> operands;
  std::vector<Flag> flags;
  std::string epilogue;  ///< ends the help; an example belongs here
  std::function<ExitStatus(const Arguments&)> run;
};

/// --plugin LIB. The libraries are loaded before the command runs.
Flag plugin_flag();
/// -o FILE, by default "-".
Flag output_flag();

struct CommandRegistrar {
  /// Described on demand, when every other registry is complete.
  explicit CommandRegistrar(Command (*describe)());
};

/// By name.
std::vector<Command> commands();

/// Parses the command line and runs the command. Throws InputError for bad usage.
ExitStatus run_command_line(int argc, const char* const* argv);

}  // namespace nearmatch
