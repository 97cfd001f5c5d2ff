#include "algorithms/core/plugin.hpp"

#include <algorithm>
#include <deque>
#include <tuple>

#include "algorithms/core/error.hpp"
#include "algorithms/core/spelling.hpp"

namespace nearmatch {
namespace {

std::deque<Plugin>& registry() {
  static std::deque<Plugin> all;
  return all;
}

bool allows(const Restriction& restriction, const Value& value) {
  return restriction.is_maximum ? value <= restriction.value : value == restriction.value;
}

}  // namespace

std::string to_string(const Restriction& restriction) {
  return fmt::format("{} {} {}", restriction.parameter, restriction.is_maximum ? "<=" : "=",
                     to_string(restriction.value));
}

// Clashes are found on look-up: this runs in static initialisers, where nothing could catch an error.
void add_plugin(Plugin plugin) { registry().push_back(std::move(plugin)); }

std::vector<const Plugin*> plugins(std::string_view problem) {
  std::vector<const Plugin*> found;
  for (const Plugin& plugin : registry()) {
    if (plugin.problem == problem) found.push_back(&plugin);
  }
  std::ranges::sort(found, {}, [](const Plugin* plugin) {
    return std::tuple(plugin->name != "naive", plugin->name == "auto", std::string_view(plugin->name));
  });
  if (const auto twin = std::ranges::adjacent_find(found, {}, &Plugin::name); twin != found.end()) {
    throw InputError("two plug-ins for {} are named '{}'", problem, (*twin)->name);
  }
  return found;
}

const Plugin& find_plugin(std::string_view problem, std::string_view name) {
  const auto candidates = plugins(problem);
  const auto found = std::ranges::find(candidates, name, &Plugin::name);
  if (found == candidates.end())
    throw InputError("{}", unknown_name("algorithm", name, names_of(candidates)));
  return **found;
}

std::optional<std::string> why_unsupported(const Plugin& plugin, const Settings& parameters) {
  for (const Restriction& restriction : plugin.supports) {
    if (!allows(restriction, parameters.at(restriction.parameter))) return "needs " + to_string(restriction);
  }
  return std::nullopt;
}

std::optional<std::string> why_unsupported(const Plugin& plugin, const Instance& instance,
                                           const Settings& options) {
  if (auto reason = why_unsupported(plugin, instance.parameters)) return reason;
  if (plugin.dna_only && instance.text.alphabet() != Alphabet::dna) return "needs the dna alphabet";
  return plugin.refuses ? plugin.refuses(instance, options) : std::nullopt;
}

std::unique_ptr<Execution> start(const Plugin& plugin, const Instance& instance, Context& context) {
  return find_problem(plugin.problem).bind(plugin.make(), instance, context);
}

Answer solve(const Plugin& plugin, const Instance& instance, const Settings& options) {
  Context context{.options = complete(plugin.options, options, "option")};
  const auto execution = start(plugin, instance, context);
  execution->build();
  execution->query();
  return execution->answer();
}

}  // namespace nearmatch
