// Compares one seed occurrence with thousands at once, for groups in which many pairs match, as in a
// satellite. The occurrences are transposed: each has one bit in a row, and each letter around the seed has
// its own rows. A pair then costs O(m / w) with vectors of w bits, whether it matches or not.
#pragma once

#include <span>
#include <vector>

#include "algorithms/mappability/engine/seed_shape.hpp"
#include "algorithms/mappability/engine/sliding_counter.hpp"
#include "algorithms/mappability/problem.hpp"
#include "algorithms/text/packed_text.hpp"

namespace nearmatch {

class SlicedFlanks {
 public:
  static constexpr std::size_t block_size = 64 * BitRow::size;

  static bool supports(const SeedShape& shape, const PackedText& text) {
    return shape.flanks >> SlidingWindow::counter_bits == 0 && !text.has_upper_planes();
  }

  SlicedFlanks(const Mappability::Input& input, const PackedText& text,
               std::span<const SeedOccurrence> occurrences);

  /// For each window over a sampled seed, by the letters it covers on the left, the weight of the occurrences
  /// that match it and share no earlier sampled seed with it. `turned` if the seed is on the reverse strand.
  std::span<const std::uint32_t> count_matches(const SeedOccurrence& anchor, bool turned);

 private:
  enum class Part : std::uint8_t { seed, left, right };
  /// Where a part of an occurrence starts, and how much of it the record holds.
  struct Stretch {
    std::size_t position;
    std::size_t room;
  };

  [[nodiscard]] Stretch stretch_of(const SeedOccurrence& occurrence, Part part) const;
  [[nodiscard]] std::size_t length_of(Part part) const;
  [[nodiscard]] std::size_t row_of(Part part, std::size_t letter) const;
  void add_word(std::span<const SeedOccurrence> occurrences, std::size_t exponent);
  void spell(const SeedOccurrence& anchor, Part part, std::vector<SlidingWindow::Letter>& letters) const;

  const PackedText& text_;
  SeedShape shape_;
  std::size_t rows_per_block_;
  std::size_t words_ = 0;
  std::vector<BitRow> rows_;
  std::vector<BitRow> exponents_;  ///< for each block
  SlidingWindow window_;
  std::vector<BitRow> totals_;
  std::vector<std::uint32_t> counts_;
};

}  // namespace nearmatch
