// The engines' vector kernels: one item against many, on the two lowest bit planes. They pass every true
// match and a few others.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "algorithms/text/bit_planes.hpp"

namespace nearmatch {

/// Up to 64 letters for each of many items, a plane to an array.
class PlaneColumns {
 public:
  /// The widest vector's lanes. Kernels read and write that far past the last item.
  static constexpr std::size_t padding = 32;

  void make_room(std::size_t items) {
    if (low_.size() >= items + padding) return;
    low_.resize(2 * items + padding);
    high_.resize(low_.size());
  }
  void set(std::size_t item, std::uint64_t low, std::uint64_t high) {
    low_[item] = low;
    high_[item] = high;
  }
  [[nodiscard]] const std::uint64_t* low() const { return low_.data(); }
  [[nodiscard]] const std::uint64_t* high() const { return high_.data(); }

 private:
  std::vector<std::uint64_t> low_;
  std::vector<std::uint64_t> high_;
};

/// What must hold, around a shared seed, for any window over it to match.
struct FlankTest {
  FlankTest(std::size_t flanks, std::size_t mismatches);

  /// For one pair's mismatches.
  [[nodiscard]] bool passes(std::uint64_t on_left, std::uint64_t on_right) const;

  std::uint64_t k;
  /// Every window covers this much of one flank or the other...
  std::uint64_t half;
  /// ...and, for some i, left[i] and right[i] together.
  std::array<std::uint64_t, 4> left{};
  std::array<std::uint64_t, 4> right{};
};

/// Lists the items below `count` whose flanks pass the test against those of `anchor`. Returns how many.
std::size_t similar_flanks(const PlaneColumns& left, const PlaneColumns& right, std::size_t count,
                           std::size_t anchor, const FlankTest& test, std::uint64_t* passed);

/// Lists the items in (anchor, count) within k mismatches of `anchor`. Returns how many.
std::size_t similar_windows(const PlaneColumns& windows, std::size_t count, std::size_t anchor,
                            std::uint64_t k, std::uint64_t* passed);

}  // namespace nearmatch
