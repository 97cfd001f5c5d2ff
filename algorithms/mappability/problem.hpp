// (m, k)-mappability: for each window of length m, how many other windows are within Hamming distance k.
// With both strands every reverse-strand window counts too, a window's own reverse complement included.
#pragma once

#include <cstdint>

#include "algorithms/core/plugin.hpp"

namespace nearmatch {

struct Mappability {
  static constexpr const char* name = "mappability";

  struct Input {
    const Sequences& text;
    std::size_t m;
    std::size_t k;  ///< below m
    bool exactly;   ///< count distance k alone
    bool both_strands;

    [[nodiscard]] bool counts(std::size_t distance) const { return exactly ? distance == k : distance <= k; }
  };
  /// A count for each position of the text; 0 where no window starts.
  using Output = LargeVector<std::uint32_t>;

  static Input read(const Instance& instance);
  static Answer tabulate(const Input& input, const Output& output);

  /// Turns counts of other windows into frequencies, by adding each window that has at most k Ns.
  static void count_windows_themselves(const Input& input, Output& counts);
};

}  // namespace nearmatch
