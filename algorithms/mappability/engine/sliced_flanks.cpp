#include "algorithms/mappability/engine/sliced_flanks.hpp"

#include <numeric>

namespace nearmatch {
namespace {

/// A block starts with an empty row, which is what an N selects.
constexpr std::uint32_t nobody = 0;
/// A letter has a row for each of the four codes, and then one for those that reach it.
constexpr std::uint32_t inside = 4;
constexpr std::size_t rows_per_letter = inside + 1;

using BitSquare = std::array<std::uint64_t, 64>;

/// Swaps the two off-diagonal quarters of ever smaller squares.
void transpose(BitSquare& square) {
  std::uint64_t low_halves = low_bits(32);
  for (std::size_t half = 32; half > 0; half /= 2, low_halves ^= low_halves << half) {
    for (std::size_t top = 0; top < square.size(); top += 2 * half) {
      for (std::size_t i = top; i < top + half; ++i) {
        const std::uint64_t differing = (square[i] >> half ^ square[i + half]) & low_halves;
        square[i] ^= differing << half;
        square[i + half] ^= differing;
      }
    }
  }
}

}  // namespace

SlicedFlanks::SlicedFlanks(const Mappability::Input& input, const PackedText& text,
                           std::span<const SeedOccurrence> occurrences)
    : text_(text),
      shape_(input.m, input.k),
      rows_per_block_(row_of(Part::right, shape_.flanks)),
      window_{input.k, input.exactly, shape_.step},
      totals_(shape_.flanks + 1),
      counts_(totals_.size()) {
  // A bit has no weight of its own, so an occurrence goes in once for each power of two in its weight.
  std::uint32_t powers = 0;
  for (const SeedOccurrence& occurrence : occurrences) powers |= occurrence.weight;
  std::vector<SeedOccurrence> chosen;
  for (; powers != 0; powers &= powers - 1) {
    const int exponent = std::countr_zero(powers);
    chosen.clear();
    std::ranges::copy_if(occurrences, std::back_inserter(chosen),
                         [&](const SeedOccurrence& occurrence) { return occurrence.weight >> exponent & 1; });
    for (std::size_t done = 0; done < chosen.size(); done += 64)
      add_word(std::span(chosen).subspan(done, std::min<std::size_t>(64, chosen.size() - done)), exponent);
  }
}

std::span<const std::uint32_t> SlicedFlanks::count_matches(const SeedOccurrence& anchor, bool turned) {
  spell(anchor, Part::seed, window_.seed);
  spell(anchor, Part::left, turned ? window_.right : window_.left);
  spell(anchor, Part::right, turned ? window_.left : window_.right);
  std::ranges::fill(totals_, BitRow{});
  for (std::size_t block = 0; block < exponents_.size(); ++block) {
    count_sliding_matches(window_, std::span(rows_).subspan(block * rows_per_block_, rows_per_block_),
                          exponents_[block], totals_);
  }
  std::ranges::transform(totals_, counts_.begin(), [](const BitRow& total) {
    return static_cast<std::uint32_t>(std::reduce(total.words.begin(), total.words.end()));
  });
  return counts_;
}

SlicedFlanks::Stretch SlicedFlanks::stretch_of(const SeedOccurrence& occurrence, Part part) const {
  if (part == Part::seed) return {occurrence.position, shape_.length};
  if (part == Part::left) return {text_.mirror(occurrence.position, 0), occurrence.room_left};
  return {occurrence.position + shape_.length, occurrence.room_right};
}

std::size_t SlicedFlanks::length_of(Part part) const {
  return part == Part::seed ? shape_.length : shape_.flanks;
}

std::size_t SlicedFlanks::row_of(Part part, std::size_t letter) const {
  if (part != Part::seed) letter += shape_.length;
  if (part == Part::right) letter += shape_.flanks;
  return nobody + 1 + letter * rows_per_letter;
}

void SlicedFlanks::add_word(std::span<const SeedOccurrence> occurrences, std::size_t exponent) {
  const std::size_t word = words_++ % BitRow::size;
  if (word == 0) {
    rows_.resize(rows_.size() + rows_per_block_);
    exponents_.emplace_back();
  }
  exponents_.back().words[word] = exponent;
  const std::span<BitRow> block = std::span(rows_).last(rows_per_block_);

  for (const Part part : {Part::seed, Part::left, Part::right}) {
    for (std::size_t done = 0; done < length_of(part); done += 64) {
      std::array<BitSquare, 4> squares{};
      auto& [low, high, known, reached] = squares;
      for (std::size_t i = 0; i < occurrences.size(); ++i) {
        const Stretch stretch = stretch_of(occurrences[i], part);
        if (done >= stretch.room) continue;
        const Planes letters = text_.at(stretch.position + done);
        low[i] = letters.low;
        high[i] = letters.high;
        reached[i] = low_bits(stretch.room - done);
        known[i] = reached[i] & ~letters.unknown;
      }
      std::ranges::for_each(squares, transpose);
      for (std::size_t i = 0; i < std::min<std::size_t>(64, length_of(part) - done); ++i) {
        const std::span<BitRow> rows = block.subspan(row_of(part, done + i), rows_per_letter);
        for (std::size_t code = 0; code < inside; ++code)
          rows[code].words[word] = known[i] & (code & 1 ? low[i] : ~low[i]) & (code & 2 ? high[i] : ~high[i]);
        rows[inside].words[word] = reached[i];
      }
    }
  }
}

void SlicedFlanks::spell(const SeedOccurrence& anchor, Part part,
                         std::vector<SlidingWindow::Letter>& letters) const {
  const Stretch stretch = stretch_of(anchor, part);
  letters.assign(length_of(part), {nobody, nobody});
  Planes planes;
  for (std::size_t i = 0; i < stretch.room; ++i) {
    if (i % 64 == 0) planes = text_.at(stretch.position + i);
    const auto bit = [&](std::uint64_t plane) { return static_cast<std::uint32_t>(plane >> i % 64 & 1); };
    const auto row = static_cast<std::uint32_t>(row_of(part, i));
    letters[i] = {bit(planes.unknown) == 1 ? nobody : row + bit(planes.low) + 2 * bit(planes.high),
                  row + inside};
  }
}

}  // namespace nearmatch
