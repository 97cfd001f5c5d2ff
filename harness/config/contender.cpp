#include "harness/config/contender.hpp"

#include "algorithms/core/spelling.hpp"
#include "harness/config/sweep.hpp"
#include "harness/external/conventions.hpp"
#include "harness/external/formats.hpp"
#include "harness/external/placeholders.hpp"

namespace nearmatch {
namespace {

ExternalTool::CommandLine read_command(const Node& node, const Problem& problem, const std::string& folder) {
  if (!node.json().is_array() || node.json().empty()) {
    throw node.error("expected a list of arguments, the program first; no shell is involved");
  }
  ExternalTool::CommandLine command;
  for (const Node& argument : node.elements()) {
    const std::string text = to_string(argument.value());
    argument.blame([&] { check_placeholders(text, problem); });
    command.push_back(with_config_folder(text, folder));
  }
  // The program will run in a scratch folder.
  if (command[0].find('/') != std::string::npos && !command[0].starts_with('{')) {
    command[0] = std::filesystem::path(folder) / command[0];
  }
  return command;
}

ExternalTool read_tool(const Node& node, const Problem& problem, const std::string& folder) {
  const Settings plain =
      node.read(external_tool_settings(), {"version", "build", "query", "supports", "convention"});
  ExternalTool tool{.query = read_command(node["query"], problem, folder),
                    .format = plain.string("format"),
                    .file = node.string_or_empty("file"),
                    .note = node.string_or_empty("note")};
  node["format"].blame([&] { require_format_for(tool.format, problem); });
  if (node.has("file")) node["file"].blame([&] { check_placeholders(tool.file, problem); });
  for (const Node& convention : node.elements_of("convention")) {
    tool.conventions.push_back(
        to_string(convention.as(Setting::choice("convention", "", convention_names()))));
    convention.blame([&] { require_convention_for(tool.conventions.back(), problem); });
  }
  if (node.has("version")) tool.version = read_command(node["version"], problem, folder);
  if (const auto steps = node.elements_of("build"); !steps.empty()) {
    for (const Node& step : steps[0].json().is_array() ? steps : std::vector{node["build"]}) {
      tool.build.push_back(read_command(step, problem, folder));
    }
  }
  if (node.has("supports")) {
    node["supports"].allow_only(names_of(problem.parameters));
    for (const auto& [name, values] : node["supports"].members()) {
      tool.supports[name] = sweep_values(values, find_setting(problem.parameters, name, "parameter"));
    }
  }
  return tool;
}

Contender contender_of(const Plugin& plugin, const Settings& given) {
  return {plugin.name, given.empty() ? plugin.name : fmt::format("{}({})", plugin.name, to_string(given)),
          plugin.exact, complete(plugin.options, given, "option")};
}

std::vector<Contender> read_entry(const Node& entry, const Problem& problem, const std::string& folder) {
  std::vector<Contender> contenders;
  if (entry.json() == "all") {
    for (const Plugin* plugin : plugins(problem.name)) contenders.push_back(contender_of(*plugin, {}));
    return contenders;
  }
  if (entry.json().is_object()) entry.allow_only({"name", "options", "external"});
  const Node name_node = entry.json().is_object() ? entry["name"] : entry;
  const std::string name = name_node.string();
  if (entry.has("external")) {
    if (entry.has("options")) throw entry["options"].error("an outside program's options go in its commands");
    const bool exact = !entry["external"].has("exact") || entry["external"]["exact"].json() != false;
    return {{name, name, exact, {}, read_tool(entry["external"], problem, folder)}};
  }
  const Plugin& plugin = *name_node.blame([&] { return &find_plugin(problem.name, name); });
  for (const Settings& given :
       entry.has("options") ? sweep_object(entry["options"], plugin.options) : Sweep(1)) {
    contenders.push_back(contender_of(plugin, given));
  }
  return contenders;
}

}  // namespace

std::vector<Setting> external_tool_settings() {
  Setting format = Setting::string("format", "the format of the program's answer");
  format.choices = answer_format_names();
  return {format,
          Setting::string("file", "where the query leaves its answer, if not on standard output").optional(),
          Setting::string("note", "shown in the report").optional(),
          Setting::flag("exact", "false for a heuristic, which is scored instead of checked", true)};
}

std::vector<Contender> read_contenders(const Node& algorithms, const Problem& problem,
                                       const std::string& folder) {
  return sweep_each(algorithms, [&](const Node& entry) { return read_entry(entry, problem, folder); });
}

Json json_of(const Contender& contender) {
  if (!contender.tool) return {{"name", contender.name}, {"options", json_of(contender.options)}};
  const ExternalTool& tool = *contender.tool;
  Json external{
      {"query", tool.query}, {"format", tool.format}, {"exact", contender.exact}, {"build", tool.build}};
  if (!tool.version.empty()) external["version"] = tool.version;
  if (!tool.file.empty()) external["file"] = tool.file;
  if (!tool.conventions.empty()) external["convention"] = tool.conventions;
  return {{"name", contender.name}, {"external", external}};
}

std::optional<std::string> why_unsupported(const Contender& contender, const Problem& problem,
                                           const Settings& parameters) {
  if (!contender.tool) return why_unsupported(find_plugin(problem.name, contender.name), parameters);
  for (const auto& [name, values] : contender.tool->supports) {
    if (std::ranges::find(values, parameters.at(name)) == values.end()) {
      return fmt::format("does not take {} = {}", name, to_string(parameters.at(name)));
    }
  }
  return std::nullopt;
}

}  // namespace nearmatch
