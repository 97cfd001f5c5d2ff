// A statement about an experiment's results that can turn out false.
#pragma once

#include <map>
#include <optional>

#include "algorithms/core/settings.hpp"
#include "harness/claims/formula.hpp"

namespace nearmatch {

class Node;

/// Picks the jobs whose fields each have one of the values.
using Selector = std::map<std::string, std::vector<Value>>;

struct Claim {
  enum class Kind {
    ratio,   ///< the measure of `of` over that of `to`, on each instance, is within the bounds
    bound,   ///< the measure of `of` is within the bounds
    growth,  ///< the measure of `of` grows no faster than `as`
  };

  std::string statement;
  std::string source;
  Kind kind;
  Formula measure;
  Selector of;
  Selector to;
  Selector where;
  std::optional<Formula> when;
  std::optional<Formula> at_least;
  std::optional<Formula> at_most;
  bool somewhere = false;  ///< one case is enough
  std::optional<Formula> as;
  bool tight = false;  ///< it grows no slower either
  double tolerance = 0;
  std::vector<std::string> per;  ///< each combination of these has a constant factor of its own

  /// Every field that it refers to.
  [[nodiscard]] std::vector<std::string> fields() const;
};

/// The keys of a claim that hold plain values.
std::vector<Setting> claim_settings();

Claim read_claim(const Node& node);

}  // namespace nearmatch
