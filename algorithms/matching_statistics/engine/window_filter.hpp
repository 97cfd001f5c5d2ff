// A lossless test, on their surroundings alone, of whether an occurrence of a seed can lie in a match of the
// window that the seed was cut from.
#pragma once

#include <array>
#include <bit>

#include "algorithms/matching_statistics/engine/gram_index.hpp"

namespace nearmatch {

class WindowFilter {
 public:
  /// The window has `left` letters before the seed's start and `right` from it on.
  WindowFilter(Surroundings seed, std::size_t left, std::size_t right, std::size_t k)
      : seed_(seed),
        left_(std::min(left, side)),
        right_(std::min(right, side)),
        k_(k),
        mask_(low_bits(right_) | low_bits(left_) << side) {}

  [[nodiscard]] bool passes_hamming(const Surroundings& other) const {
    return static_cast<std::size_t>(
               std::popcount(((seed_.low ^ other.low) | (seed_.high ^ other.high)) & mask_)) <= k_;
  }

  /// At least `spent` of the k edits lie left of the seed.
  [[nodiscard]] bool passes_edit(const Surroundings& other, std::size_t spent) const {
    if (k_ > most_edits) return true;
    const std::size_t on_right = edits(other, 0, right_, k_ - spent);
    return on_right <= k_ - spent && edits(other, side, left_, k_ - on_right) <= k_ - on_right;
  }

 private:
  static constexpr std::size_t side = Surroundings::side;
  static constexpr std::size_t most_edits = side / 2;

  /// The edits that `length` letters from bit `shift` need, or limit + 1: diagonal transitions within a word.
  [[nodiscard]] std::size_t edits(const Surroundings& other, std::size_t shift, std::size_t length,
                                  std::size_t limit) const {
    const auto goal = static_cast<int>(std::min(length, side - 1 - limit));
    const auto slide = [&](int i, int d) {
      const std::uint64_t low = seed_.low >> (shift + i) ^ other.low >> (shift + i + d);
      const std::uint64_t high = seed_.high >> (shift + i) ^ other.high >> (shift + i + d);
      return i + std::countr_zero(low | high | std::uint64_t{1} << (goal - i));
    };
    std::array<int, 2 * most_edits + 1> furthest;
    int best = furthest[0] = slide(0, 0);
    int used = 0;
    while (best < goal && ++used <= static_cast<int>(limit)) {
      int lower = -1;
      int same = -1;
      for (int d = -used; d <= used; ++d) {
        const int higher = d + 1 < used ? furthest[used + d] : -1;
        furthest[used + d] = slide(std::max(lower, std::max(same, higher) + 1), d);
        best = std::max(best, furthest[used + d]);
        if (best == goal) return used;
        lower = std::exchange(same, higher);
      }
    }
    return used;
  }

  Surroundings seed_;
  std::size_t left_;
  std::size_t right_;
  std::size_t k_;
  std::uint64_t mask_;
};

}  // namespace nearmatch
