// The registry of algorithms. A plug-in is a Solver and one Registrar in the same file.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/core/problem.hpp"

namespace nearmatch {

/// Narrows one of the problem's parameters to what a plug-in handles.
struct Restriction {
  std::string parameter;
  Value value;
  bool is_maximum = false;
};

inline Restriction only(std::string parameter, Value value) {
  return {std::move(parameter), std::move(value)};
}
inline Restriction up_to(std::string parameter, std::int64_t maximum) {
  return {std::move(parameter), maximum, true};
}
/// "k = 1", "m <= 64"
std::string to_string(const Restriction& restriction);

struct Plugin {
  std::string name;
  std::string summary;
  std::string source;  ///< authors, title and section; empty for a baseline or an engine of ours
  std::string time;    ///< bounds of this code, which may differ from the paper's
  std::string space;
  bool exact = true;
  bool dna_only = false;
  std::vector<Restriction> supports;
  std::vector<Setting> options;
  /// Why an instance is beyond the plug-in with these options, for reasons that `supports` cannot express.
  std::function<std::optional<std::string>(const Instance&, const Settings& options)> refuses;

  // Filled in by the registrar.
  std::string problem;
  std::function<std::unique_ptr<AnySolver>()> make;
};

void add_plugin(Plugin plugin);
/// A problem's plug-ins: `naive` first, `auto` last, the rest by name. Throws InputError if two share one.
std::vector<const Plugin*> plugins(std::string_view problem);
/// Throws InputError if there is none.
const Plugin& find_plugin(std::string_view problem, std::string_view name);

/// Why the plug-in cannot take these parameters, if it cannot.
std::optional<std::string> why_unsupported(const Plugin& plugin, const Settings& parameters);
/// Why the plug-in cannot take this instance, if it cannot.
std::optional<std::string> why_unsupported(const Plugin& plugin, const Instance& instance,
                                           const Settings& options);

/// The instance and the context must outlive the execution.
std::unique_ptr<Execution> start(const Plugin& plugin, const Instance& instance, Context& context);
/// Both phases at once. Options left out take their defaults.
Answer solve(const Plugin& plugin, const Instance& instance, const Settings& options = {});

/// For callers that know the problem and want its own Output type.
template <class P>
std::unique_ptr<Solver<P>> make_solver(const Plugin& plugin) {
  return std::unique_ptr<Solver<P>>(&dynamic_cast<Solver<P>&>(*plugin.make().release()));
}

template <class S>
struct Registrar {
  explicit Registrar(Plugin plugin) {
    plugin.problem = S::Problem::name;
    plugin.make = [] { return std::make_unique<S>(); };
    add_plugin(std::move(plugin));
  }
};

}  // namespace nearmatch
