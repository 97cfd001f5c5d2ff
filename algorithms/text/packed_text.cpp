#include "algorithms/text/packed_text.hpp"

#include <array>

#include "algorithms/core/parallel.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t spare_words = 3;
constexpr std::size_t words_per_task = std::size_t{1} << 12;

}  // namespace

PackedText::PackedText(const Sequences& text, std::size_t origin)
    : text_(text),
      origin_(origin),
      middle_(origin + (text.size() + 63) / 64 * 64),
      words_((end() - origin) / 64 + spare_words) {
  const bool is_dna = text.alphabet() == Alphabet::dna;
  std::vector<Symbol> symbols;
  std::array<Symbol, 256> rank_of_byte{};
  if (!is_dna) {
    symbols = text.distinct_symbols();
    sigma_ = symbols.size();
    while (sigma_ > std::size_t{4} << upper_.size()) upper_.emplace_back(words_.size());
    for (Symbol rank = 0; rank < sigma_ && symbols[rank] < rank_of_byte.size(); ++rank) {
      rank_of_byte[symbols[rank]] = rank;
    }
  }
  parallel_for((middle_ - origin) / 64, words_per_task, [&](std::size_t first, std::size_t last) {
    for (std::size_t word = first; word < last; ++word) {
      if (is_dna) {
        words_[word] = pack_bases(text.bytes().subspan(word * 64));
      } else {
        pack_ranks(word, symbols, rank_of_byte);
      }
      pack_mirror_image(word);
    }
  });
}

void PackedText::pack_ranks(std::size_t word, const std::vector<Symbol>& symbols,
                            std::span<const Symbol> rank_of_byte) {
  Planes planes;
  for (std::size_t i = 0; i < std::min<std::size_t>(64, text_.size() - word * 64); ++i) {
    const Symbol symbol = text_[word * 64 + i];
    const std::uint64_t rank = symbol < rank_of_byte.size()
                                   ? rank_of_byte[symbol]
                                   : std::ranges::lower_bound(symbols, symbol) - symbols.begin();
    planes.low |= (rank & 1) << i;
    planes.high |= (rank >> 1 & 1) << i;
    for (std::size_t plane = 0; plane < upper_.size(); ++plane)
      upper_[plane][word] |= (rank >> (plane + 2) & 1) << i;
  }
  words_[word] = planes;
}

void PackedText::pack_mirror_image(std::size_t word) {
  const std::size_t image = (end() - origin_) / 64 - 1 - word;
  const Planes& planes = words_[word];
  const std::uint64_t complemented = text_.alphabet() == Alphabet::dna ? ~planes.unknown : 0;
  words_[image] = {reverse_bits(planes.low ^ complemented), reverse_bits(planes.high ^ complemented),
                   reverse_bits(planes.unknown)};
  for (auto& plane : upper_) plane[image] = reverse_bits(plane[word]);
}

bool PackedText::identical(std::size_t a, std::size_t b, std::size_t length) const {
  for (std::size_t done = 0; done < length; done += 64) {
    const std::uint64_t mask = low_bits(length - done);
    if (at(a + done).masked(mask) != at(b + done).masked(mask)) return false;
    if ((upper_differences(a + done, b + done) & mask) != 0) return false;
  }
  return true;
}

std::size_t PackedText::bytes() const {
  return bytes_of(words_) + upper_.size() * words_.size() * sizeof(std::uint64_t);
}

}  // namespace nearmatch
