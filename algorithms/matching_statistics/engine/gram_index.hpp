// The positions of Y grouped by their first q letters, for q near log_sigma |Y|, so that the occurrences of
// any shorter string are one range too. Each comes with the letters around it, and most are thus rejected
// without a look at the text. O(n) time to build; about 30 bytes per letter.
#pragma once

#include <span>

#include "algorithms/text/joined_text.hpp"
#include "algorithms/text/packed_text.hpp"

namespace nearmatch {

/// Two bit planes of the letters around a position: the lower half reads rightwards from it, and the upper
/// half leftwards from the letter before. Letters that differ here do differ; the converse need not hold.
struct Surroundings {
  static constexpr std::size_t side = 32;

  std::uint64_t low;
  std::uint64_t high;

  static Surroundings of(const PackedText& text, std::size_t position) {
    const Planes right = text.at(position).masked(low_bits(side));
    const Planes left = text.at(text.mirror(position, 0));
    return {right.low | left.low << side, right.high | left.high << side};
  }
};

class GramIndex {
 public:
  /// Indexes the positions from `first` on. The text must have fewer than 2^32 letters.
  GramIndex(const PackedText& text, std::size_t first);

  [[nodiscard]] std::size_t q() const { return scale_.size() - 1; }
  /// A range [first, second) of entries that holds every occurrence of the text's `length` <= q letters from
  /// `start`.
  [[nodiscard]] std::pair<Index, Index> find(std::size_t start, std::size_t length) const;
  [[nodiscard]] Index position(Index entry) const { return positions_[entry]; }
  [[nodiscard]] const Surroundings* surroundings() const { return surroundings_.data(); }

 private:
  template <class Visit>
  void for_each_gram(std::size_t first, Visit visit) const;

  const PackedText& text_;
  std::size_t base_;
  std::vector<std::size_t> scale_{1};  ///< the powers of the base, up to the qth
  LargeVector<Index> digits_;          ///< the letters' ranks, with N as 0
  LargeVector<Index> starts_;
  LargeVector<Index> positions_;
  LargeVector<Surroundings> surroundings_;
};

}  // namespace nearmatch
