// Suffix-prefix overlaps: every (a, b, y) with a != b such that the suffix of read a from y has at least
// `min_length` letters and is within k of a prefix of read b. Under Hamming distance that prefix is equally
// long; under edits it may be any, even the empty one. The reads are the text's records, on one strand.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "algorithms/core/plugin.hpp"
#include "algorithms/text/metric.hpp"

namespace nearmatch {

struct Overlap {
  std::uint32_t a;
  std::uint32_t b;
  std::uint32_t y;

  auto operator<=>(const Overlap&) const = default;
};

struct Overlaps {
  static constexpr const char* name = "overlaps";

  struct Input {
    const Sequences& reads;
    std::size_t k;
    Metric metric;
    std::size_t min_length;
  };
  /// In any order, each overlap once.
  using Output = std::vector<Overlap>;

  static Input read(const Instance& instance);
  static Answer tabulate(const Input& input, const Output& overlaps);
};

}  // namespace nearmatch
