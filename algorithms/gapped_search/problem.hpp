// Gapped search: every place where a pattern matches the text when its letters [g0, g0 + g1) are ignored.
//
// The whole window, gap included, lies in one record. The gap may reach past the pattern's end, and does not
// lengthen it. On the reverse strand it is the pattern's reverse complement that matches the forward text,
// with the same letters of the pattern ignored. An empty pattern has no hits.
#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/core/plugin.hpp"

namespace nearmatch {

struct GappedHit {
  std::uint32_t pattern;
  std::uint32_t record;
  std::uint64_t position;  ///< in the record
  bool reverse;
};

struct GappedSearch {
  static constexpr const char* name = "gapped-search";

  struct Input {
    const Sequences& text;
    const Sequences& patterns;
    std::size_t g0;
    std::size_t g1;
    bool both_strands;
  };
  /// In any order, each hit once.
  using Output = std::vector<GappedHit>;

  static Input read(const Instance& instance);
  static Answer tabulate(const Input& input, const Output& hits);
};

}  // namespace nearmatch
