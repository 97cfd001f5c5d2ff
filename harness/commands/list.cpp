#include <fmt/format.h>

#include "harness/cli/command.hpp"
#include "harness/results/manifest.hpp"
#include "harness/system/output_file.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {
namespace {

std::string as_json() {
  Json all = Json::array();
  for (const Problem* problem : problems()) {
    for (const Plugin* plugin : plugins(problem->name)) all.push_back(json_of(*plugin));
  }
  return dump(all, 1) + '\n';
}

std::string describe(const Setting& setting) {
  std::string text = setting.name;
  if (!setting.choices.empty()) {
    text += fmt::format("={}", fmt::join(setting.choices, "|"));
  } else if (setting.fallback) {
    text += "=" + to_string(*setting.fallback);
  }
  return text + ": " + setting.help;
}

void add_rows(const Plugin& plugin, bool in_full, std::vector<std::vector<std::string>>& rows) {
  std::vector<std::string> limits;
  if (!plugin.exact) limits.emplace_back("inexact");
  if (plugin.dna_only) limits.emplace_back("DNA only");
  for (const Restriction& restriction : plugin.supports) limits.push_back(to_string(restriction));
  rows.push_back({"  " + plugin.name,
                  plugin.summary + (limits.empty() ? "" : fmt::format(" [{}]", fmt::join(limits, ", ")))});
  if (!in_full) return;
  if (!plugin.source.empty()) rows.push_back({"", "  source: " + plugin.source});
  rows.push_back({"", "  time: " + plugin.time});
  rows.push_back({"", "  space: " + plugin.space});
  for (const Setting& option : plugin.options) rows.push_back({"", "  option " + describe(option)});
}

std::string as_text(bool in_full) {
  std::string text;
  for (const Problem* problem : problems()) {
    text += fmt::format("{}{}: {}\n", text.empty() ? "" : "\n", problem->name, problem->summary);
    std::vector<std::vector<std::string>> rows;
    for (const Setting& parameter : problem->parameters) {
      if (in_full) rows.push_back({"  (parameter)", describe(parameter)});
    }
    for (const Plugin* plugin : plugins(problem->name)) add_rows(*plugin, in_full, rows);
    text += aligned(rows);
  }
  return text;
}

const CommandRegistrar registrar([] {
  return Command{
      .name = "list",
      .summary = "Show the problems and their algorithms",
      .flags = {{Setting::flag("long", "with parameters, sources, bounds and options"), 'l'},
                Setting::flag("json", "every registration in full, as JSON"),
                plugin_flag()},
      .run =
          [](const Arguments& arguments) {
            write_file("-", arguments.flags.flag("json") ? as_json() : as_text(arguments.flags.flag("long")));
            return ExitStatus::success;
          },
  };
});

}  // namespace
}  // namespace nearmatch
