#include "algorithms/text/bit_parallel_edit.hpp"

namespace nearmatch {

void BitParallelEdit::set_pattern(std::span<const Symbol> pattern, Alphabet alphabet) {
  length_ = pattern.size();
  columns_.resize((length_ + 63) / 64);
  row_of_byte_.fill(0);
  wide_symbols_.clear();
  std::uint16_t rows = 1;
  for (const Symbol symbol : pattern) {
    if (symbol >= row_of_byte_.size()) {
      wide_symbols_.push_back(symbol);
    } else if (row_of_byte_[symbol] == 0 && matches(alphabet, symbol, symbol)) {
      row_of_byte_[symbol] = rows++;
    }
  }
  std::ranges::sort(wide_symbols_);
  wide_symbols_.erase(std::unique(wide_symbols_.begin(), wide_symbols_.end()), wide_symbols_.end());
  first_wide_row_ = rows;

  equal_.assign((rows + wide_symbols_.size()) * columns_.size(), 0);
  for (std::size_t i = 0; i < length_; ++i) {
    equal_[row_of(pattern[length_ - 1 - i]) * columns_.size() + i / 64] |= std::uint64_t{1} << (i % 64);
  }
  std::fill_n(equal_.begin(), columns_.size(), 0);
}

}  // namespace nearmatch
