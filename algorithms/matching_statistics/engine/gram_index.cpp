#include "algorithms/matching_statistics/engine/gram_index.hpp"

#include <numeric>
#include <unordered_map>

#include "algorithms/core/parallel.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t entries_per_task = std::size_t{1} << 16;
constexpr std::size_t most_codes_per_entry = 4;
/// The share of the text that letters without a digit of their own may make up.
constexpr double rare_share = 0.01;

/// A number for each symbol, 0 until it is set.
class SymbolMap {
 public:
  std::size_t& operator[](Symbol symbol) {
    return symbol < of_byte_.size() ? of_byte_[symbol] : of_wide_[symbol];
  }

 private:
  std::array<std::size_t, 256> of_byte_{};
  std::unordered_map<Symbol, std::size_t> of_wide_;
};

SymbolMap ranks_by_frequency(const Sequences& text) {
  SymbolMap counts;
  for (std::size_t position = 0; position < text.size(); ++position) ++counts[text[position]];
  std::vector<Symbol> symbols = text.distinct_symbols();
  std::ranges::stable_sort(symbols, std::greater(), [&](Symbol symbol) { return counts[symbol]; });
  SymbolMap ranks;
  for (std::size_t rank = 0; rank < symbols.size(); ++rank) ranks[symbols[rank]] = rank;
  return ranks;
}

std::size_t common_letters(const PackedText& packed) {
  const Sequences& text = packed.text();
  if (packed.sigma() <= 4) return packed.sigma();
  std::vector<std::size_t> counts(packed.sigma());
  for (std::size_t position = 0; position < text.size(); ++position) ++counts[text[position]];
  std::partial_sum(counts.begin(), counts.end(), counts.begin());
  const auto most = static_cast<std::size_t>((1 - rare_share) * static_cast<double>(text.size()));
  return std::ranges::lower_bound(counts, most) - counts.begin() + 1;
}

}  // namespace

Sequences join_for_index(const Sequences& x, const Sequences& y) {
  Sequences both(x.alphabet());
  for (const Sequences* part : {&x, &y}) {
    for (std::size_t record = 0; record < part->records(); ++record) {
      both.add_record({});
      both.append(*part, part->start(record), part->end(record));
    }
  }
  if (both.alphabet() == Alphabet::dna) return both;

  SymbolMap ranks = ranks_by_frequency(both);
  Sequences ranked(Alphabet::text);
  for (std::size_t record = 0; record < both.records(); ++record) {
    ranked.add_record({});
    for (std::size_t position = both.start(record); position < both.end(record); ++position)
      ranked.push_back(ranks[both[position]]);
  }
  return ranked;
}

template <class Visit>
void GramIndex::for_each_gram(std::size_t first, Visit visit) const {
  const std::size_t length = q();
  std::size_t code = 0;
  for (std::size_t i = 0; i + 1 < length; ++i) code = code * base_ + digit(first + i);
  for (std::size_t position = first; position < text_.text().size(); ++position) {
    code = code * base_ + digit(position + length - 1);
    visit(position, code);
    code -= digit(position) * scale_[length - 1];
  }
}

GramIndex::GramIndex(const PackedText& text, std::size_t first)
    : text_(text), base_(std::max<std::size_t>(common_letters(text), 2)) {
  const std::size_t entries = text.text().size() - first;
  do {
    scale_.push_back(scale_.back() * base_);
  } while (scale_.back() <= most_codes_per_entry * entries / base_);

  starts_.resize(scale_.back() + 2);
  for_each_gram(first, [&](std::size_t, std::size_t code) { ++starts_[code + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  positions_.resize(entries);
  for_each_gram(first,
                [&](std::size_t position, std::size_t code) { positions_[starts_[code + 1]++] = position; });

  low_.resize(entries + padding);
  high_.resize(entries + padding);
  parallel_for(entries, entries_per_task, [&](std::size_t begin, std::size_t end) {
    for (std::size_t entry = begin; entry < end; ++entry) {
      const Surroundings around = Surroundings::of(text, positions_[entry]);
      low_[entry] = around.low;
      high_[entry] = around.high;
    }
  });
}

std::pair<Index, Index> GramIndex::find(std::size_t start, std::size_t length) const {
  if ((text_.at(start).unknown & low_bits(length)) != 0) return {};
  std::size_t code = 0;
  for (std::size_t i = 0; i < length; ++i) code = code * base_ + digit(start + i);
  const std::size_t spread = scale_[q() - length];
  return {starts_[code * spread], starts_[(code + 1) * spread]};
}

}  // namespace nearmatch
