// Binary search in a suffix array, gapped or not, after Manber and Myers, "Suffix arrays: a new method for
// on-line string searches". O(m log n) time for m letters.
#pragma once

#include <span>
#include <vector>

#include "algorithms/index/gapped_suffix_array.hpp"

namespace nearmatch {

/// The first rank that is not `before`, which must hold for a prefix of the ranks.
template <class Before>
Index first_rank_not(Interval ranks, Before before) {
  while (!ranks.empty()) {
    const Index middle = ranks.begin + ranks.size() / 2;
    if (before(middle)) {
      ranks.begin = middle + 1;
    } else {
      ranks.end = middle;
    }
  }
  return ranks.begin;
}

/// The ranks for which `order(rank)` is 0. It must be negative before them and positive after.
template <class Order>
Interval equal_ranks(Interval ranks, Order order) {
  while (!ranks.empty()) {
    const Index middle = ranks.begin + ranks.size() / 2;
    const int side = order(middle);
    if (side < 0) {
      ranks.begin = middle + 1;
    } else if (side > 0) {
      ranks.end = middle;
    } else {
      return {first_rank_not({ranks.begin, middle}, [&](Index rank) { return order(rank) < 0; }),
              first_rank_not({middle + 1, ranks.end}, [&](Index rank) { return order(rank) == 0; })};
    }
  }
  return ranks;
}

/// A pattern whose gap is cut out. The gap may reach past its end.
class GappedPattern {
 public:
  /// How many letters a suffix shares with the pattern, and whether it sorts before (-1), with or after it.
  struct Comparison {
    Index shared;
    int order;
  };

  /// Refers to the letters, which are those of a JoinedText.
  explicit GappedPattern(std::span<const Symbol> letters, Gap gap = {})
      : head_(letters.first(std::min<std::size_t>(gap.start, letters.size()))),
        tail_(letters.subspan(std::min(gap.end(), letters.size()))),
        gap_(gap) {}

  [[nodiscard]] std::span<const Symbol> head() const { return head_; }
  [[nodiscard]] std::span<const Symbol> tail() const { return tail_; }

  /// With the suffix at `start`, which is known to share `shared` letters. An N sorts before an N.
  [[nodiscard]] Comparison compare(const JoinedText& text, std::size_t start, Index shared = 0) const {
    for (; shared < head_.size(); ++shared) {
      if (const int side = order(text[start + shared], head_[shared])) return {shared, side};
    }
    if (!tail_.empty() && start + gap_.end() >= text.size()) return {shared, -1};
    for (; shared < head_.size() + tail_.size(); ++shared) {
      if (const int side = order(text[start + gap_.length + shared], tail_[shared - head_.size()]))
        return {shared, side};
    }
    return {shared, 0};
  }

 private:
  static int order(Symbol of_text, Symbol of_pattern) {
    if (JoinedText::match(of_text, of_pattern)) return 0;
    return of_text <= of_pattern ? -1 : 1;
  }

  std::span<const Symbol> head_;
  std::span<const Symbol> tail_;
  Gap gap_;
};

/// The ranks that match, in an array of suffixes that is sorted for the pattern's gap.
inline Interval find_ranks(const JoinedText& text, std::span<const Index> suffixes,
                           const GappedPattern& pattern) {
  return equal_ranks({0, text.size()},
                     [&](Index rank) { return pattern.compare(text, suffixes[rank]).order; });
}

/// A text with its suffix array.
struct SortedSuffixes {
  SortedSuffixes() = default;
  explicit SortedSuffixes(JoinedText joined) : text(std::move(joined)), position(sort_suffixes(text)) {}

  JoinedText text;
  std::vector<Index> position;  ///< by rank

  /// Every suffix but the sentinel.
  [[nodiscard]] Interval all() const { return {1, text.size()}; }

  /// Of `ranks`, which share `depth` letters, those that go on with `letters`.
  [[nodiscard]] Interval narrow(Interval ranks, Index depth, std::span<const Symbol> letters) const {
    const GappedPattern pattern(letters);
    return equal_ranks(ranks,
                       [&](Index rank) { return pattern.compare(text, position[rank] + depth).order; });
  }
  [[nodiscard]] Interval find(std::span<const Symbol> letters) const { return narrow(all(), 0, letters); }
  /// The ranks of each prefix of the letters, from the empty one to the whole. O(m log n) time in all.
  [[nodiscard]] std::vector<Interval> find_prefixes(std::span<const Symbol> letters) const {
    std::vector<Interval> ranks(letters.size() + 1, all());
    for (Index depth = 0; depth < letters.size(); ++depth)
      ranks[depth + 1] = narrow(ranks[depth], depth, letters.subspan(depth, 1));
    return ranks;
  }

  [[nodiscard]] std::span<const Index> positions(Interval ranks) const {
    return std::span(position).subspan(ranks.begin, ranks.size());
  }
  [[nodiscard]] std::size_t bytes() const { return text.bytes() + bytes_of(position); }
};

}  // namespace nearmatch
