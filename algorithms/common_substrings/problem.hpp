// Maximal common substrings: every (a, x, b, y, F) with a != b, where F >= `min_length` is the length of the
// longest prefix of a[x..] within k of a prefix of b[y..], and x = 0, y = 0 or the preceding letters
// mismatch. Pairs are ordered, since under edits F is not symmetric. x and y are positions of letters. The
// reads are the text's records, on one strand.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "algorithms/core/plugin.hpp"
#include "algorithms/text/metric.hpp"

namespace nearmatch {

struct CommonSubstring {
  std::uint32_t a;
  std::uint32_t x;
  std::uint32_t b;
  std::uint32_t y;
  std::uint32_t length;

  auto operator<=>(const CommonSubstring&) const = default;
};

struct CommonSubstrings {
  static constexpr const char* name = "common-substrings";

  struct Input {
    const Sequences& reads;
    std::size_t k;
    Metric metric;
    std::size_t min_length;

    [[nodiscard]] bool is_left_maximal(std::size_t a, std::size_t x, std::size_t b, std::size_t y) const {
      return x == 0 || y == 0 ||
             !matches(reads.alphabet(), reads[reads.start(a) + x - 1], reads[reads.start(b) + y - 1]);
    }
  };
  /// In any order, each once.
  using Output = std::vector<CommonSubstring>;

  static Input read(const Instance& instance);
  static Answer tabulate(const Input& input, const Output& substrings);
};

}  // namespace nearmatch
