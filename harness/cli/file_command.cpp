#include "harness/cli/file_command.hpp"

#include <filesystem>

#include "algorithms/core/error.hpp"
#include "algorithms/core/parallel.hpp"
#include "algorithms/core/spelling.hpp"
#include "harness/system/machine.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

Settings parse_options(const Plugin& plugin, const std::vector<std::string>& typed) {
  Settings options;
  for (const std::string& pair : typed) {
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos) throw InputError("--option takes NAME=VALUE, not '{}'", pair);
    const Setting& option = find_setting(plugin.options, pair.substr(0, equals), "option");
    options[option.name] = option.parse(pair.substr(equals + 1));
  }
  return complete(plugin.options, options, "option");
}

}  // namespace

Flag format_flag(const std::vector<Format>& formats) {
  const std::string help = "by default from the output's extension, or else " + formats.front().name;
  return Setting::choice("format", help, names_of(formats)).optional();
}

const Format& chosen_format(const Arguments& arguments, const std::vector<Format>& formats) {
  if (arguments.flags.contains("format")) {
    return *std::ranges::find(formats, arguments.flags.string("format"), &Format::name);
  }
  const fs::path output = arguments.flags.string("output");
  std::string extension = output.extension() == ".gz" ? output.stem().extension() : output.extension();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  for (const Format& format : formats) {
    if (std::ranges::find(format.extensions, extension) != format.extensions.end()) return format;
  }
  return formats.front();
}

Flag alphabet_flag() {
  return Setting::choice("alphabet", "DNA, or any bytes on one strand", {"dna", "text"});
}

Flag threads_flag() {
  const auto cpus = static_cast<std::int64_t>(usable_cpus().size());
  return {Setting::integer("threads", "the output does not depend on it")
              .at_least(1)
              .at_most(4096)
              .by_default(cpus),
          't'};
}

std::vector<Flag> file_command_flags(std::vector<Flag> own) {
  own.insert(own.end(),
             {
                 alphabet_flag(),
                 Setting::string("algorithm", "one of those that 'nearmatch list' shows").by_default("auto"),
                 Flag::repeated(Setting::string("option", "NAME=VALUE, an option of the algorithm")),
                 plugin_flag(),
                 threads_flag(),
                 {Setting::flag("quiet", "show no progress"), 'q'},
                 output_flag(),
             });
  return own;
}

void protect_inputs(const std::vector<std::string>& inputs, const std::string& output) {
  if (std::ranges::count(inputs, "-") > 1) throw InputError("only one input can be standard input");
  for (const std::string& input : inputs) {
    std::error_code absent;
    if (output != "-" && fs::is_regular_file(output, absent) && fs::equivalent(input, output, absent)) {
      throw InputError("the output {} is also an input, and would be overwritten", output);
    }
  }
}

ChosenAlgorithm::ChosenAlgorithm(const Arguments& arguments, std::string_view problem, Settings given)
    : plugin_(find_plugin(problem, arguments.flags.string("algorithm"))),
      alphabet_(alphabet_named(arguments.flags.string("alphabet"))),
      progress_(arguments.flags.flag("quiet")),
      context_{.options = parse_options(plugin_, arguments.lists.at("option")),
               .progress = [this](double fraction) { progress_.show(fraction); }} {
  const Problem& declared = find_problem(problem);
  for (const Setting& parameter : declared.parameters) {
    if (const auto flag = arguments.flags.find(parameter.name); flag != arguments.flags.end())
      given.insert(*flag);
  }
  parameters_ = complete(declared.parameters, given, "parameter");
  declared.validate(parameters_);
  if (const auto reason = why_unsupported(plugin_, parameters_)) {
    throw InputError("algorithm '{}' {}", plugin_.name, *reason);
  }
  if (!plugin_.exact)
    progress_.note(fmt::format("Note: '{}' is a heuristic; its answer is not exact.", plugin_.name));
  set_thread_count(arguments.flags.integer("threads"));
}

void ChosenAlgorithm::require_support(const Instance& instance) const {
  if (const auto reason = why_unsupported(plugin_, instance, context_.options)) {
    throw InputError("algorithm '{}' {}", plugin_.name, *reason);
  }
}

}  // namespace nearmatch
