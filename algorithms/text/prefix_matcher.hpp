// F(A, B), the longest prefix of A within k of a prefix of B, by jumping over exact matches: k + 1 jumps
// under Hamming distance and (k + 1)^2 under edits, after Landau and Vishkin, "Fast parallel and serial
// approximate string matching". O(k) space.
#pragma once

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "algorithms/text/metric.hpp"
#include "algorithms/text/packed_text.hpp"

namespace nearmatch {

class PrefixMatcher {
 public:
  /// Letters of a packed text.
  struct Stretch {
    std::size_t start;
    std::size_t length;
  };

  PrefixMatcher(std::size_t k, Metric metric) : k_(k), metric_(metric) {}

  /// `jump(i, j, limit)` is how many letters match from A[i] and B[j]; it may stop at `limit`, which is not
  /// 0.
  template <class Jump>
  std::size_t match(std::size_t a_length, std::size_t b_length, Jump jump) {
    const auto slide = [&](std::size_t i, std::size_t j) {
      const std::size_t limit = std::min(a_length - i, b_length - j);
      return limit == 0 ? i : i + std::min<std::size_t>(jump(i, j, limit), limit);
    };
    lengths_.assign(1, slide(0, 0));
    if (metric_ == Metric::edit) {
      add_edits(static_cast<Offset>(a_length), static_cast<Offset>(b_length), slide);
    } else {
      while (lengths_.size() <= k_ && lengths_.back() < std::min(a_length, b_length))
        lengths_.push_back(slide(lengths_.back() + 1, lengths_.back() + 1));
    }
    return lengths_.back();
  }

  std::size_t match(const PackedText& text, Stretch a, Stretch b) {
    return match(a.length, b.length, [&](std::size_t i, std::size_t j, std::size_t limit) {
      std::size_t equal = 0;
      for (; equal < limit; equal += 64) {
        ++words_compared_;
        const std::uint64_t mismatches = text.mismatches(a.start + i + equal, b.start + j + equal);
        if (mismatches != 0) return equal + std::countr_zero(mismatches);
      }
      return equal;
    });
  }

  /// The last match's length for 0, 1, ... differences. It stops before k where more would not help.
  [[nodiscard]] const std::vector<std::size_t>& lengths() const { return lengths_; }
  [[nodiscard]] std::size_t length_within(std::size_t differences) const {
    return lengths_[std::min(differences, lengths_.size() - 1)];
  }
  [[nodiscard]] std::size_t words_compared() const { return words_compared_; }

 private:
  using Offset = std::ptrdiff_t;
  static constexpr Offset unreached = -2;

  /// With e edits, furthest_[e + d] is how far along A the diagonal j - i = d has got.
  template <class Slide>
  void add_edits(Offset a_length, Offset b_length, Slide slide) {
    furthest_.assign(1, static_cast<Offset>(lengths_.back()));
    for (Offset edits = 1, best = furthest_[0]; lengths_.size() <= k_ && best < a_length; ++edits) {
      furthest_.push_back(unreached);
      furthest_.push_back(unreached);
      Offset lower = unreached;
      Offset same = unreached;
      for (Offset d = -edits; d <= std::min(edits, b_length); ++d) {
        const Offset higher = furthest_[edits + d];
        const Offset i = std::min({std::max({lower, same + 1, higher + 1}), a_length, b_length - d});
        furthest_[edits + d] = static_cast<Offset>(slide(i, i + d));
        best = std::max(best, furthest_[edits + d]);
        lower = std::exchange(same, higher);
      }
      lengths_.push_back(best);
    }
  }

  std::size_t k_;
  Metric metric_;
  std::vector<std::size_t> lengths_;
  std::vector<Offset> furthest_;
  std::size_t words_compared_ = 0;
};

}  // namespace nearmatch
