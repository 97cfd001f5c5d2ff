// The only file that sees CLI11, which is slow to compile.
#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "algorithms/core/error.hpp"
#include "algorithms/core/spelling.hpp"
#include "harness/cli/command.hpp"
#include "harness/system/build_info.hpp"
#include "harness/system/libraries.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

constexpr const char* footer =
    "Run 'nearmatch COMMAND --help' for a command's flags.\n"
    "Exit status: 0 success, 1 algorithms disagree, 2 bad usage or input, 3 regression,\n"
    "4 a job crashed or the system failed.";

std::string typed_name(const Setting& setting) {
  std::string name = setting.name;
  std::ranges::replace(name, '_', '-');
  return (name.size() == 1 ? "-" : "--") + name;
}

std::string placeholder(const Setting& setting) {
  if (!setting.choices.empty()) return fmt::format("{}", fmt::join(setting.choices, "|"));
  switch (setting.type) {
    case Setting::Type::integer:
      return "N";
    case Setting::Type::real:
      return "X";
    case Setting::Type::path:
      return "PATH";
    default:
      return "TEXT";
  }
}

void declare(const Flag& flag, CLI::App& parser) {
  const Setting& setting = flag.setting;
  const std::string names =
      (flag.short_name != 0 ? fmt::format("-{},", flag.short_name) : "") + typed_name(setting);
  if (setting.type == Setting::Type::flag) {
    parser.add_flag(names)->description(setting.help)->disable_flag_override();
    return;
  }
  const std::string usual =
      setting.fallback ? fmt::format(" (default: {})", to_string(*setting.fallback)) : "";
  CLI::Option* option = parser.add_option(names)->description(setting.help + usual);
  option->type_name(placeholder(setting))->required(setting.required);
  if (flag.repeats) option->take_all();
}

void declare(const Command& command, CLI::App& app) {
  CLI::App& parser = *app.add_subcommand(command.name, command.summary);
  parser.group(command.summary.empty() ? "" : "Commands")->footer(command.epilogue);
  for (const Operand& operand : command.operands) {
    CLI::Option* option =
        parser.add_option(operand.name)->description(operand.help)->required()->type_name("");
    if (operand.repeats) option->expected(1, -1)->allow_extra_args();
  }
  for (const Flag& flag : command.flags) declare(flag, parser);
}

Arguments collect(const Command& command, const CLI::App& parser) {
  Arguments arguments;
  for (const Operand& operand : command.operands)
    arguments.lists[operand.name] = parser[operand.name]->results();
  for (const Flag& flag : command.flags) {
    const Setting& setting = flag.setting;
    const std::vector<std::string>& typed = parser[typed_name(setting)]->results();
    try {
      if (flag.repeats) {
        arguments.lists[setting.name] = typed;
      } else if (typed.size() > 1 && setting.type != Setting::Type::flag) {
        throw InputError("given more than once");
      } else if (!typed.empty()) {
        arguments.flags[setting.name] =
            setting.type == Setting::Type::flag ? Value(true) : setting.parse(typed[0]);
      } else if (setting.fallback) {
        arguments.flags[setting.name] = *setting.fallback;
      }
    } catch (const InputError& error) {
      throw InputError("{}: {}", typed_name(setting), error.what());
    }
  }
  return arguments;
}

/// CLI11 would only say that an argument was not expected.
void refuse_unknown_flags(const Command& command, int argc, const char* const* argv) {
  std::vector<std::string> valid{"--help"};
  for (const Flag& flag : command.flags) valid.push_back(typed_name(flag.setting));
  for (const std::string_view argument : std::span(argv, argc)) {
    if (argument == "--") return;
    const std::string_view name = argument.substr(0, argument.find('='));
    if (name.starts_with("--") && std::ranges::find(valid, name) == valid.end()) {
      throw InputError("{}", unknown_name("flag", name, valid));
    }
  }
}

}  // namespace

ExitStatus run_command_line(int argc, const char* const* argv) {
  const std::vector<Command> all = commands();
  const std::string_view first = argc > 1 ? argv[1] : "";
  const auto chosen = std::ranges::find(all, first, &Command::name);
  if (chosen != all.end()) {
    refuse_unknown_flags(*chosen, argc, argv);
  } else if (!first.empty() && !first.starts_with('-')) {
    std::vector<std::string> visible;
    for (const Command& command : all) {
      if (!command.summary.empty()) visible.push_back(command.name);
    }
    throw InputError("{}", unknown_name("command", first, visible));
  }

  CLI::App app("A laboratory for approximate string matching, and exact genome tools built on it.",
               "nearmatch");
  app.set_version_flag("--version", fmt::format("nearmatch {} {}", build_info.version, build_info.commit));
  for (const Command& command : all) {
    if (chosen == all.end() || &command == &*chosen) declare(command, app);
  }
  app.footer(footer)->require_subcommand(0, 1);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) {
      throw InputError("{}; see 'nearmatch {}--help'", error.what(),
                       chosen == all.end() ? "" : chosen->name + " ");
    }
    std::ostringstream text;
    app.exit(error, text, text);
    write_file("-", text.str());
    return ExitStatus::success;
  }
  if (chosen == all.end()) {
    fmt::print(stderr, "{}", app.help());
    return ExitStatus::bad_input;
  }

  const Arguments arguments = collect(*chosen, *app.get_subcommand(chosen->name));
  if (arguments.lists.contains("plugin")) load_plugin_libraries(arguments.lists.at("plugin"));
  return chosen->run(arguments);
}

}  // namespace nearmatch
