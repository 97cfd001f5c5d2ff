#include "algorithms/matching_statistics/engine/gram_index.hpp"

#include <numeric>

#include "algorithms/core/parallel.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t entries_per_task = std::size_t{1} << 16;

/// Followed by `padding` zeros.
LargeVector<Index> letter_ranks(const Sequences& text, std::size_t padding) {
  LargeVector<Index> ranks(text.size() + padding);
  if (text.alphabet() == Alphabet::dna) {
    std::ranges::transform(text.bytes(), ranks.begin(), [](Symbol code) { return code % dna_n; });
    return ranks;
  }
  const std::vector<Symbol> symbols = text.distinct_symbols();
  const auto rank_of = [&](Symbol symbol) -> Index {
    return std::ranges::lower_bound(symbols, symbol) - symbols.begin();
  };
  std::array<Index, 256> of_byte{};
  for (Symbol byte = 0; byte < of_byte.size(); ++byte) of_byte[byte] = rank_of(byte);
  for (std::size_t i = 0; i < text.size(); ++i)
    ranks[i] = text[i] < of_byte.size() ? of_byte[text[i]] : rank_of(text[i]);
  return ranks;
}

}  // namespace

template <class Visit>
void GramIndex::for_each_gram(std::size_t first, Visit visit) const {
  const std::size_t length = q();
  std::size_t code = 0;
  for (std::size_t i = 0; i + 1 < length; ++i) code = code * base_ + digits_[first + i];
  for (std::size_t position = first; position < text_.text().size(); ++position) {
    code = code * base_ + digits_[position + length - 1];
    visit(position, code);
    code -= digits_[position] * scale_[length - 1];
  }
}

GramIndex::GramIndex(const PackedText& text, std::size_t first)
    : text_(text), base_(std::max<std::size_t>(text.sigma(), 2)) {
  const std::size_t entries = text.text().size() - first;
  // Letters may be rare, as IUPAC codes taken literally are. The table then has room to spare.
  const std::size_t most_codes = (base_ <= 4 ? 4 : 8) * entries;
  do {
    scale_.push_back(scale_.back() * base_);
  } while (scale_.back() * base_ <= most_codes);
  digits_ = letter_ranks(text.text(), q());

  starts_.resize(scale_.back() + 2);
  for_each_gram(first, [&](std::size_t, std::size_t code) { ++starts_[code + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  positions_.resize(entries);
  for_each_gram(first,
                [&](std::size_t position, std::size_t code) { positions_[starts_[code + 1]++] = position; });

  surroundings_.resize(entries);
  parallel_for(entries, entries_per_task, [&](std::size_t begin, std::size_t end) {
    for (std::size_t entry = begin; entry < end; ++entry)
      surroundings_[entry] = Surroundings::of(text, positions_[entry]);
  });
}

std::pair<Index, Index> GramIndex::find(std::size_t start, std::size_t length) const {
  if ((text_.at(start).unknown & low_bits(length)) != 0) return {};
  std::size_t code = 0;
  for (std::size_t i = 0; i < length; ++i) code = code * base_ + digits_[start + i];
  const std::size_t spread = scale_[q() - length];
  return {starts_[code * spread], starts_[(code + 1) * spread]};
}

}  // namespace nearmatch
