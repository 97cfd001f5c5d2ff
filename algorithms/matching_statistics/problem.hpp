// Matching statistics with k differences. F(A, B) is the largest l <= |A| such that A[0, l) is within k of a
// prefix of B: an equally long one under Hamming distance, and any, even the empty one, under edits. For each
// position i of X, L[i] is the largest F(X[i..], Y[j..]) over the positions j of Y, or 0 if Y has none.
//
// X is the instance's text and Y its queries. A suffix ends with its record, and there is one strand.
#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/core/plugin.hpp"
#include "algorithms/text/metric.hpp"

namespace nearmatch {

struct MatchingStatistics {
  static constexpr const char* name = "matching-statistics";

  struct Input {
    const Sequences& x;
    const Sequences& y;
    std::size_t k;
    Metric metric;

    [[nodiscard]] Input swapped() const { return {y, x, k, metric}; }
  };
  /// L, with the records of X end to end.
  using Output = std::vector<std::uint32_t>;

  static Input read(const Instance& instance);
  static Answer tabulate(const Input& input, const Output& lengths);
};

}  // namespace nearmatch
