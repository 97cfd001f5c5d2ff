// Brings together the positions that have the same few letters, by radix-partitioning their hashes into
// cache-sized buckets. O(n) time for each pass; passes trade time for memory.
#pragma once

#include <functional>
#include <span>

#include "algorithms/mappability/problem.hpp"
#include "algorithms/text/packed_text.hpp"

namespace nearmatch {

/// Which positions take part: starts of `window` letters inside a record, whose key holds no N.
struct KeyShape {
  enum class Strands {
    forward,
    both,
    canonical,  ///< the strand on which the key is the smaller; both, for a palindrome
  };

  std::size_t window;
  std::size_t key_offset;
  std::size_t key_length;  ///< at most 64
  Strands strands;
};

/// 22 bits of the key's hash above 42 bits of position.
class KeyedPosition {
 public:
  static constexpr unsigned position_bits = 42;
  static constexpr unsigned tag_bits = 64 - position_bits;

  KeyedPosition() = default;
  /// Takes the hash's highest bits.
  KeyedPosition(std::uint64_t hash, std::size_t position)
      : bits_((hash & ~low_bits(position_bits)) | position) {}

  [[nodiscard]] std::size_t position() const { return bits_ & low_bits(position_bits); }
  [[nodiscard]] std::uint32_t tag() const { return bits_ >> position_bits; }

 private:
  std::uint64_t bits_;
};

/// Whole groups, end to end. A group is a run of two or more equal tags: it holds every position of a key,
/// and now and then those of another key too.
using KeyedPositions = std::span<const KeyedPosition>;

class KeyGroups {
 public:
  KeyGroups(const PackedText& text, const KeyShape& shape);

  /// Drops most positions whose key is not at a multiple of `step` on either strand.
  void keep_keys_sampled_every(std::size_t step);

  /// Calls `visit` from several threads until it has seen every group. Reports the fraction done.
  /// Throws InputError if `context.memory_budget` is too small, or a count could overflow.
  void visit_all(const Mappability::Input& input, Context& context,
                 const std::function<void(double)>& progress,
                 const std::function<void(KeyedPositions)>& visit) const;

 private:
  class Partition;

  void mark(std::size_t begin, std::size_t end);
  [[nodiscard]] bool is_marked(std::size_t position) const;
  [[nodiscard]] std::uint64_t keys_without_n(std::size_t position) const;
  [[nodiscard]] std::uint64_t canonical_keys(std::size_t position) const;
  /// The bytes that the budget leaves for keys and groups.
  [[nodiscard]] std::size_t work_space(const Context& context) const;

  /// Calls `action(position, hash)` for the marks in one word.
  template <class Action>
  void for_each_key(std::size_t word, Action action) const {
    const std::uint64_t mask = low_bits(shape_.key_length);
    const std::size_t base = text_.origin() + word * 64;
    for (std::uint64_t bits = marks_[word]; bits != 0; bits &= bits - 1) {
      const std::size_t position = base + std::countr_zero(bits);
      action(position, text_.hash(position + shape_.key_offset, mask));
    }
  }

  const PackedText& text_;
  KeyShape shape_;
  LargeVector<std::uint64_t> marks_;  ///< a bit for each position
};

/// Calls `visit(group)` for each group, and `prefetch(position)` for its first members a little earlier.
template <class Prefetch, class Visit>
void for_each_group(KeyedPositions positions, Prefetch prefetch, Visit visit) {
  constexpr std::size_t lookahead = 24;
  std::size_t fetched = 0;
  for (std::size_t begin = 0, end = 0; begin < positions.size(); begin = end) {
    while (end < positions.size() && positions[end].tag() == positions[begin].tag()) ++end;
    fetched = std::max(fetched, end - std::min(end - begin, lookahead));
    for (; fetched < std::min(positions.size(), end + lookahead); ++fetched)
      prefetch(positions[fetched].position());
    visit(positions.subspan(begin, end - begin));
  }
}

}  // namespace nearmatch
