#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "algorithms/text/sequences.hpp"

namespace nearmatch {

/// A position or rank in the papers' indexes, which therefore hold fewer than 2^32 - 1 letters.
using Index = std::uint32_t;

/// Records as the papers see them: one string over a dense integer alphabet.
///
///     record 0, border, record 1, border, ..., last record, border, sentinel
///
/// Only letters from `first_letter` up match, so a common prefix never passes an N or a record's end.
class JoinedText {
 public:
  static constexpr Symbol sentinel = 0;
  static constexpr Symbol border = 1;
  static constexpr Symbol unknown = 2;  ///< N, or a symbol that the text lacks
  static constexpr Symbol first_letter = 3;

  JoinedText() = default;
  /// Joins every record of the parts, which share an alphabet, in order. With `both_strands` their reverse
  /// complements follow as further records. Throws InputError if they do not fit an Index.
  explicit JoinedText(std::initializer_list<const Sequences*> parts, bool both_strands = false);

  /// The same letters backwards, still closed by a border and the sentinel. With n = size() - 2, the letter
  /// at p < n moves to n - 1 - p, and record r becomes records() - 1 - r.
  [[nodiscard]] JoinedText reversed() const;

  [[nodiscard]] static constexpr bool match(Symbol a, Symbol b) { return a == b && a >= first_letter; }
  /// This text's letter for a symbol of the original alphabet, such as one of a pattern.
  [[nodiscard]] Symbol encode(Symbol original) const;
  [[nodiscard]] std::vector<Symbol> encode(std::span<const Symbol> original) const;

  /// Borders and sentinel included.
  [[nodiscard]] Index size() const { return static_cast<Index>(letters_.size()); }
  [[nodiscard]] Symbol operator[](std::size_t position) const { return letters_[position]; }
  [[nodiscard]] std::span<const Symbol> letters() const { return letters_; }
  /// One more than the largest letter.
  [[nodiscard]] Symbol sigma() const { return first_letter + static_cast<Symbol>(originals_.size()); }

  [[nodiscard]] Index records() const { return static_cast<Index>(starts_.size() - 1); }
  [[nodiscard]] Index start(std::size_t record) const { return starts_[record]; }
  /// The position of the record's border.
  [[nodiscard]] Index end(std::size_t record) const { return starts_[record + 1] - 1; }
  /// A border belongs to the record before it; the sentinel gives `records()`.
  [[nodiscard]] Index record_at(std::size_t position) const {
    return static_cast<Index>(std::ranges::upper_bound(starts_, position) - starts_.begin() - 1);
  }
  /// Whether `length` letters from `position` lie inside one record.
  [[nodiscard]] bool holds_window(std::size_t position, std::size_t length) const {
    return position + length < size() && position + length <= end(record_at(position));
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_of(letters_, starts_, originals_); }

 private:
  void close_record();

  std::vector<Symbol> letters_;
  std::vector<Index> starts_{0};
  std::vector<Symbol> originals_;
};

}  // namespace nearmatch
