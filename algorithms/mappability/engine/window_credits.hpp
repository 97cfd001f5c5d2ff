// Turns pairs of seed occurrences into counts for the windows over one sampled seed.
//
//     | left flank | seed | right flank |      A window is known by how many letters it covers on the left.
//            [ window           ]
//
// A matching pair of windows counts at the first sampled seed that is exact in it.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "algorithms/mappability/engine/seed_shape.hpp"
#include "algorithms/mappability/problem.hpp"
#include "algorithms/text/packed_text.hpp"

namespace nearmatch {

class WindowCredits {
 public:
  /// The count changes by `amount` from the window that starts `left` letters before the seed onwards.
  /// `left` is -1 just past the last window.
  struct Step {
    std::ptrdiff_t left;
    std::uint32_t amount;
  };

  WindowCredits(const Mappability::Input& input, const PackedText& text)
      : text_(text),
        shape_(input.m, input.k),
        k_(input.k),
        exactly_(input.exactly),
        right_reach_(input.k + 2),
        differences_(shape_.flanks + 2) {}

  /// Credits `weight` to the windows over the sampled seed at `anchor`, on the forward strand, that match
  /// those over `other`. `room` is what both have. O(k + m / 64).
  void add(std::size_t anchor, std::size_t other, PackedText::Room room, std::uint32_t weight) {
    if (!scan_right(anchor, other, room.right)) return;
    const std::size_t left_anchor = text_.mirror(anchor, 0);
    const std::size_t left_other = text_.mirror(other, 0);
    std::size_t clean_seed_end = shape_.step;  // of the nearest seed with no mismatch so far
    std::size_t limit = std::min(room.left, clean_seed_end - 1);
    std::size_t from = 0;
    std::size_t spare = k_;
    for (std::size_t done = 0; done <= limit; done += 64) {
      std::uint64_t bits = text_.mismatches(left_anchor + done, left_other + done);
      for (; bits != 0; bits &= bits - 1) {
        const std::size_t offset = done + std::countr_zero(bits);
        if (offset > limit) break;
        credit(from, offset, spare, weight);
        if (spare-- == 0) return;
        from = offset + 1;
        clean_seed_end += offset + shape_.length >= clean_seed_end ? shape_.step : 0;
        limit = std::min(room.left, clean_seed_end - 1);
      }
    }
    credit(from, limit, spare, weight);
  }

  /// Credits `counts[left]` to each window.
  void add(std::span<const std::uint32_t> counts) {
    for (std::size_t left = 0; left < counts.size(); ++left) {
      differences_[left + 1] += counts[left];
      differences_[left] -= counts[left];
    }
    slots_used_ = differences_.size();
  }

  /// What was credited since the last call.
  const std::vector<Step>& take_steps() {
    steps_.clear();
    for (std::size_t slot = 0; slot < slots_used_; ++slot) {
      const std::uint32_t amount = std::exchange(differences_[slot], 0);
      if (amount != 0) steps_.push_back({static_cast<std::ptrdiff_t>(slot) - 1, amount});
    }
    slots_used_ = 0;
    return steps_;
  }

 private:
  /// Sets right_reach_[t + 1] to the letters right of the seed that hold at most t mismatches. False if
  /// the seeds differ, which a shared hash does not rule out.
  bool scan_right(std::size_t anchor, std::size_t other, std::size_t room) {
    const std::size_t end = shape_.length + room;
    std::uint64_t bits = text_.mismatches(anchor, other);
    if ((bits & low_bits(shape_.length)) != 0) return false;
    std::size_t found = 0;
    for (std::size_t done = 0;; bits = text_.mismatches(anchor + done, other + done)) {
      for (bits &= low_bits(end - done); bits != 0; bits &= bits - 1) {
        right_reach_[++found] = static_cast<std::ptrdiff_t>(done + std::countr_zero(bits) - shape_.length);
        if (found > k_) return true;
      }
      if ((done += 64) >= end) break;
    }
    while (found <= k_) right_reach_[++found] = static_cast<std::ptrdiff_t>(room);
    return true;
  }

  /// For the windows that cover `from` to `to` letters on the left, and may have `spare` more mismatches.
  void credit(std::size_t from, std::size_t to, std::size_t spare, std::uint32_t weight) {
    const auto flanks = static_cast<std::ptrdiff_t>(shape_.flanks);
    const std::ptrdiff_t first = std::max<std::ptrdiff_t>(from, flanks - right_reach_[spare + 1]);
    std::ptrdiff_t last = to;
    if (exactly_ && spare > 0) last = std::min(last, flanks - right_reach_[spare] - 1);
    // Without a branch: whether the run is empty cannot be predicted.
    const std::uint32_t amount = first <= last ? weight : 0;
    differences_[last + 1] += amount;
    differences_[first] -= amount;
    slots_used_ = std::max(slots_used_, to + 2);
  }

  const PackedText& text_;
  SeedShape shape_;
  std::size_t k_;
  bool exactly_;
  std::vector<std::ptrdiff_t> right_reach_;
  std::vector<std::uint32_t> differences_;  ///< indexed by Step::left + 1
  std::size_t slots_used_ = 0;
  std::vector<Step> steps_;
};

}  // namespace nearmatch
