// Myers, "A fast bit-vector algorithm for approximate string matching based on dynamic programming", in
// blocks of 64 letters. O(ceil(m / 64)) time for each letter of the text, O(sigma m / 64) space.
// It runs backwards, so that it finds where matches start instead of where they end.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/text/alphabet.hpp"

namespace nearmatch {

class BitParallelEdit {
 public:
  /// The pattern must not be empty.
  void set_pattern(std::span<const Symbol> pattern, Alphabet alphabet);

  /// For each start from end - 1 down to begin, calls `report(start, distance)` with the least distance from
  /// the pattern to a substring that starts there and lies before `end`.
  template <class LetterAt, class Report>
  void scan(std::size_t begin, std::size_t end, LetterAt letter_at, Report report) {
    std::ranges::fill(columns_, Column{~std::uint64_t{0}, 0});
    const unsigned last_bit = (length_ - 1) % 64;
    std::size_t distance = length_;
    for (std::size_t start = end; start-- > begin;) {
      const std::uint64_t* equal = &equal_[row_of(letter_at(start)) * columns_.size()];
      Column across{0, 0};  // horizontal differences; between blocks, the top bits carry over
      for (Column& down : columns_) {
        const std::uint64_t rise_in = across.rises >> 63;
        const std::uint64_t fall_in = across.falls >> 63;
        const std::uint64_t vertical = *equal | down.falls;
        const std::uint64_t same = *equal++ | fall_in;
        const std::uint64_t horizontal = (((same & down.rises) + down.rises) ^ down.rises) | same;
        across = {down.falls | ~(horizontal | down.rises), down.rises & horizontal};
        const std::uint64_t rises = across.rises << 1 | rise_in;
        down = {across.falls << 1 | fall_in | ~(vertical | rises), rises & vertical};
      }
      distance += (across.rises >> last_bit & 1) - (across.falls >> last_bit & 1);
      report(start, distance);
    }
  }

 private:
  /// Where neighbouring cells differ by +1 and by -1.
  struct Column {
    std::uint64_t rises;
    std::uint64_t falls;
  };

  /// Row 0 is for the symbols that match nothing.
  [[nodiscard]] std::size_t row_of(Symbol symbol) const {
    if (symbol < row_of_byte_.size()) return row_of_byte_[symbol];
    const auto found = std::ranges::lower_bound(wide_symbols_, symbol);
    return found == wide_symbols_.end() || *found != symbol
               ? 0
               : first_wide_row_ + (found - wide_symbols_.begin());
  }

  std::size_t length_ = 0;
  std::array<std::uint16_t, 256> row_of_byte_{};
  std::vector<Symbol> wide_symbols_;
  std::size_t first_wide_row_ = 0;
  std::vector<std::uint64_t> equal_;  ///< by row, then block
  std::vector<Column> columns_;
};

}  // namespace nearmatch
