// Both strands as bit planes, so that 64 letters compare in a few instructions.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "algorithms/text/bit_planes.hpp"
#include "algorithms/text/sequences.hpp"

namespace nearmatch {

/// The text, padded to whole words, then its mirror image (complemented, if DNA):
///
///     origin                        middle                           end
///       | record 0 | record 1 | pad  |  pad | 1 drocer | 0 drocer |
///
/// Reading leftwards is thus reading rightwards in the other half. Alphabets of more than four letters
/// have upper planes too; `at` leaves those out, and so never shows a mismatch that is not there.
class PackedText {
 public:
  /// How far a stretch can grow before it leaves its record.
  struct Room {
    std::size_t left;
    std::size_t right;
  };

  /// Positions start at `origin`, a multiple of 64; tests use it to reach past 2^32 with a small text.
  explicit PackedText(const Sequences& text, std::size_t origin = 0);

  [[nodiscard]] const Sequences& text() const { return text_; }
  [[nodiscard]] std::size_t origin() const { return origin_; }
  [[nodiscard]] std::size_t middle() const { return middle_; }
  [[nodiscard]] std::size_t end() const { return 2 * middle_ - origin_; }
  [[nodiscard]] std::size_t sigma() const { return sigma_; }
  [[nodiscard]] bool has_upper_planes() const { return !upper_.empty(); }
  [[nodiscard]] std::size_t bytes() const;

  [[nodiscard]] bool is_forward(std::size_t position) const { return position < middle_; }
  /// Where the `length` letters from `position` start in the other half.
  [[nodiscard]] std::size_t mirror(std::size_t position, std::size_t length) const {
    return 2 * middle_ - position - length;
  }
  /// Where those letters start in the Sequences.
  [[nodiscard]] std::size_t text_position(std::size_t position, std::size_t length) const {
    return std::min(position, mirror(position, length)) - origin_;
  }
  [[nodiscard]] Room room(std::size_t position, std::size_t length) const {
    const std::size_t start = text_position(position, length);
    const std::size_t record = text_.record_at(start);
    const std::size_t before = start - text_.start(record);
    const std::size_t after = text_.end(record) - start - length;
    return is_forward(position) ? Room{before, after} : Room{after, before};
  }

  /// Any position up to `end()` + 64 may be read.
  [[nodiscard]] Planes at(std::size_t position) const {
    const Planes* word = &words_[(position - origin_) / 64];
    return {join_words(word[0].low, word[1].low, position), join_words(word[0].high, word[1].high, position),
            join_words(word[0].unknown, word[1].unknown, position)};
  }
  [[nodiscard]] std::uint64_t mismatches(std::size_t a, std::size_t b) const {
    return at(a).mismatches(at(b)) | upper_differences(a, b);
  }
  [[nodiscard]] std::uint64_t upper_differences(std::size_t a, std::size_t b) const {
    std::uint64_t differences = 0;
    for (const auto& plane : upper_) differences |= read(plane, a) ^ read(plane, b);
    return differences;
  }
  /// Of the letters under `mask`, with N taken for A. The high bits are the best mixed.
  [[nodiscard]] std::uint64_t hash(std::size_t position, std::uint64_t mask) const {
    const Planes letters = at(position).masked(mask);
    std::uint64_t hash = mix(letters.low, letters.high);
    for (const auto& plane : upper_) hash = mix(hash, read(plane, position) & mask);
    return hash;
  }
  /// Whether two stretches are spelt alike, N included.
  [[nodiscard]] bool identical(std::size_t a, std::size_t b, std::size_t length) const;

  void prefetch(std::size_t position) const {
    const Planes* word = &words_[(position - origin_) / 64];
    __builtin_prefetch(word);
    __builtin_prefetch(&word[1].unknown);
  }

  static constexpr std::uint64_t mix(std::uint64_t a, std::uint64_t b) {
    const std::uint64_t sum = a * 0x9e3779b97f4a7c15 + std::rotl(b * 0xc2b2ae3d27d4eb4f, 31);
    return (sum ^ sum >> 29) * 0xbf58476d1ce4e5b9;
  }

 private:
  [[nodiscard]] std::uint64_t read(const LargeVector<std::uint64_t>& plane, std::size_t position) const {
    const std::size_t word = (position - origin_) / 64;
    return join_words(plane[word], plane[word + 1], position);
  }

  void pack_ranks(std::size_t word, const std::vector<Symbol>& symbols, std::span<const Symbol> rank_of_byte);
  void pack_mirror_image(std::size_t word);

  const Sequences& text_;
  std::size_t origin_;
  std::size_t middle_;
  std::size_t sigma_ = 4;
  LargeVector<Planes> words_;
  std::vector<LargeVector<std::uint64_t>> upper_;
};

}  // namespace nearmatch
