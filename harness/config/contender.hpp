#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/core/plugin.hpp"

namespace nearmatch {

class Node;

/// An outside program, as a config declares it. Commands are argument lists with {placeholders}.
struct ExternalTool {
  using CommandLine = std::vector<std::string>;

  CommandLine version;
  std::vector<CommandLine> build;
  CommandLine query;
  std::string format;
  std::string file;                      ///< where the query leaves its answer; empty for standard output
  std::vector<std::string> conventions;  ///< how its answers are known to differ from the definition
  std::string note;
  std::map<std::string, std::vector<Value>> supports;  ///< the only values it takes for these parameters
};

/// One entrant of an experiment: a plug-in with its options, or an outside program.
struct Contender {
  std::string name;
  std::string variant;  ///< the name, with the options that the config spells out: "bwt(compaction=8)"
  bool exact = true;
  Settings options;
  std::optional<ExternalTool> tool;

  /// Whether its answer must equal the definition's cell for cell.
  [[nodiscard]] bool is_comparable_by_digest() const { return exact && (!tool || tool->conventions.empty()); }
};

/// A config's `algorithms`. `folder` is the config's.
std::vector<Contender> read_contenders(const Node& algorithms, const Problem& problem,
                                       const std::string& folder);

/// As `read_contenders` reads it.
nlohmann::ordered_json json_of(const Contender& contender);

/// Why it cannot take these parameters, if it cannot.
std::optional<std::string> why_unsupported(const Contender& contender, const Problem& problem,
                                           const Settings& parameters);

/// The keys of an `external` object that hold plain values.
std::vector<Setting> external_tool_settings();

}  // namespace nearmatch
