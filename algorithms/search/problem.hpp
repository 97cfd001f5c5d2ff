// All-hits search: every place where a pattern matches the text within distance k.
//
// Hamming: the window at that position is within k. Edit: some substring that starts there is within k of
// the whole pattern, and the distance is the least such. On the reverse strand it is the pattern's reverse
// complement that matches the forward text. An empty pattern has no hits.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "algorithms/core/plugin.hpp"
#include "algorithms/text/metric.hpp"

namespace nearmatch {

struct Hit {
  std::uint32_t pattern;
  std::uint32_t record;
  std::uint64_t position;  ///< in the record
  bool reverse;
  std::uint32_t distance;

  auto operator<=>(const Hit&) const = default;
};

struct Search {
  static constexpr const char* name = "search";

  struct Input {
    const Sequences& text;
    const Sequences& patterns;
    std::size_t k;
    Metric metric;
    bool exactly;  ///< report distance k alone
    bool both_strands;

    [[nodiscard]] bool reports(std::size_t distance) const { return exactly ? distance == k : distance <= k; }

    /// Calls `visit(pattern, reverse, letters)` for each non-empty pattern on each strand.
    template <class Visit>
    void for_each_strand(Visit visit) const {
      for (std::uint32_t pattern = 0; pattern < patterns.records(); ++pattern) {
        const std::vector<Symbol> letters = patterns.symbols(pattern);
        if (letters.empty()) continue;
        visit(pattern, false, letters);
        if (both_strands) visit(pattern, true, reverse_complement(letters));
      }
    }
  };
  /// In any order, each hit once.
  using Output = std::vector<Hit>;

  static Input read(const Instance& instance);
  static Answer tabulate(const Input& input, const Output& hits);
};

}  // namespace nearmatch
