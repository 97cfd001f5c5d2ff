#include "algorithms/text/joined_text.hpp"

#include <array>
#include <limits>

#include "algorithms/core/error.hpp"

namespace nearmatch {
namespace {

std::vector<Symbol> matching_symbols(std::initializer_list<const Sequences*> parts) {
  std::vector<Symbol> symbols;
  for (const Sequences* part : parts) {
    if (part->alphabet() == Alphabet::dna) return {0, 1, 2, 3};
    const std::vector<Symbol> more = part->distinct_symbols();
    symbols.insert(symbols.end(), more.begin(), more.end());
  }
  std::ranges::sort(symbols);
  symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
  return symbols;
}

}  // namespace

JoinedText::JoinedText(std::initializer_list<const Sequences*> parts, bool both_strands)
    : originals_(matching_symbols(parts)) {
  std::size_t total = 1;
  for (const Sequences* part : parts) total += (part->size() + part->records()) * (both_strands ? 2 : 1);
  if (total >= std::numeric_limits<Index>::max()) {
    throw InputError("this algorithm indexes fewer than 2^32 letters, not {}; use 'auto'", total);
  }
  letters_.reserve(total);

  std::array<Symbol, 256> of_byte{};
  for (Symbol byte = 0; byte < of_byte.size(); ++byte) of_byte[byte] = encode(byte);
  for (const Sequences* part : parts) {
    for (std::size_t record = 0; record < part->records(); ++record) {
      for (std::size_t position = part->start(record); position < part->end(record); ++position) {
        const Symbol symbol = (*part)[position];
        letters_.push_back(symbol < of_byte.size() ? of_byte[symbol] : encode(symbol));
      }
      close_record();
    }
  }
  for (Index record = 0, forward = both_strands ? records() : 0; record < forward; ++record) {
    for (Index position = end(record); position-- > start(record);) {
      const Symbol letter = letters_[position];
      letters_.push_back(letter == unknown ? unknown : first_letter + complement(letter - first_letter));
    }
    close_record();
  }
  letters_.push_back(sentinel);
}

void JoinedText::close_record() {
  letters_.push_back(border);
  starts_.push_back(size());
}

JoinedText JoinedText::reversed() const {
  JoinedText result;
  result.originals_ = originals_;
  result.letters_.reserve(size());
  for (Index record = records(); record-- > 0;) {
    for (Index position = end(record); position-- > start(record);)
      result.letters_.push_back(letters_[position]);
    result.close_record();
  }
  result.letters_.push_back(sentinel);
  return result;
}

Symbol JoinedText::encode(Symbol original) const {
  const auto found = std::ranges::lower_bound(originals_, original);
  if (found == originals_.end() || *found != original) return unknown;
  return first_letter + static_cast<Symbol>(found - originals_.begin());
}

std::vector<Symbol> JoinedText::encode(std::span<const Symbol> original) const {
  std::vector<Symbol> letters(original.size());
  std::ranges::transform(original, letters.begin(), [&](Symbol symbol) { return encode(symbol); });
  return letters;
}

}  // namespace nearmatch
