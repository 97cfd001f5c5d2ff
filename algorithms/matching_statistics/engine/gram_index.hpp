// The positions of Y grouped by their first q letters, for q near log_sigma |Y|, so that the occurrences of
// any shorter string are one range too. Each comes with the letters around it, and most are thus rejected
// without a look at the text. O(n) time to build; 24 to 36 bytes per letter.
#pragma once

#include "algorithms/text/joined_text.hpp"
#include "algorithms/text/packed_text.hpp"

namespace nearmatch {

/// The records of X and then of Y. Text symbols become their ranks by frequency: the index and the filter see
/// only part of each, and so confuse only rare ones, such as IUPAC codes taken literally.
Sequences join_for_index(const Sequences& x, const Sequences& y);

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
  /// Spare entries after the last, for whole vectors to be read.
  static constexpr std::size_t padding = 8;

  /// Indexes the positions from `first` on. The text comes from `join_for_index`, and has under 2^32 letters.
  GramIndex(const PackedText& text, std::size_t first);

  [[nodiscard]] std::size_t q() const { return scale_.size() - 1; }
  /// How many letters it tells apart; at least 2.
  [[nodiscard]] std::size_t base() const { return base_; }
  /// The entries [first, second), which include each occurrence of the text's `length` <= q letters from
  /// `start`.
  [[nodiscard]] std::pair<Index, Index> find(std::size_t start, std::size_t length) const;

  [[nodiscard]] Index position(std::size_t entry) const { return positions_[entry]; }
  /// The entries' surroundings.
  [[nodiscard]] const std::uint64_t* low() const { return low_.data(); }
  [[nodiscard]] const std::uint64_t* high() const { return high_.data(); }

 private:
  [[nodiscard]] std::size_t digit(std::size_t position) const {
    return position < text_.text().size() && text_.text()[position] < base_ ? text_.text()[position] : 0;
  }
  template <class Visit>
  void for_each_gram(std::size_t first, Visit visit) const;

  const PackedText& text_;
  std::size_t base_;
  std::vector<std::size_t> scale_{1};  ///< the powers of the base, up to the qth
  LargeVector<Index> starts_;
  LargeVector<Index> positions_;
  LargeVector<std::uint64_t> low_;
  LargeVector<std::uint64_t> high_;
};

}  // namespace nearmatch
