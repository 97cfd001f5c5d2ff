// Sections 4 and 5 of Thankachan et al. (see universe.hpp): what the four applications share. Each part is
// cut into the sets S(h, t, phi), in which any x and any y together stand for at most k differences, so that
// only exact matching is left.
//
// Departures from the paper:
// - A pair's score counts the letters of x before its edits, not the common prefix of the edited strings.
// - For each h and phi, the sets of every admissible t are handled as one.
// - Sets are formed by sorting tuples of integers, not by counting sort, and a pair is reported through a
//   hash table of those seen. So the time is O((n log n + P) log^k n) for P pairs, and the space O(n + P).
// - Edits are stored in place, which limits k to 4.
#pragma once

#include "algorithms/core/plugin.hpp"
#include "algorithms/edited_suffixes/universe.hpp"

namespace nearmatch {

/// The registration that the applications share, but for what they do and in which section.
Plugin edited_suffixes_plugin(std::string summary, std::string_view section, bool reports_pairs);

class Framework {
 public:
  /// One set S(h, t, phi), in order.
  struct Set {
    struct X {
      const EditedSuffix* suffix;
      std::size_t next_y;  ///< how many of `ys` sort before it
    };
    std::vector<X> xs;
    std::vector<const EditedSuffix*> ys;
  };

  /// Two suffixes, by record and offset, with the best that any edited copies of them achieved.
  struct Pair {
    Index x_record;
    Index x_offset;
    Index y_record;
    Index y_offset;
    Index length;  ///< F, if it is at least what was needed
    Index cost;    ///< the fewest differences that give what was needed
  };

  /// Chooses suffixes by their offset and the length of their record, which the empty suffix's offset equals.
  using Choice = std::function<bool(Index record, Index offset, Index length)>;

  Framework(JoinedText text, std::size_t k, Metric metric, const Choice& is_x, const Choice& is_y);

  [[nodiscard]] const EditedText& edited() const { return edited_; }
  /// The letters from a position to the end of its record.
  [[nodiscard]] Index rest(Index position) const { return rests_[position]; }

  /// Adds the universe's tallies to the context's counters.
  void for_each_set(Context& context, const std::function<void(const Set&)>& visit) const;

  /// Each pair with F(x, y) >= `length`, or with the whole of x matched if that is `whole`, that `wanted`
  /// accepts.
  std::vector<Pair> pairs(Context& context, Index length,
                          const std::function<bool(const Pair&)>& wanted) const;
  static constexpr Index whole = 0;

 private:
  EditedText edited_;
  std::size_t k_;
  Metric metric_;
  std::vector<Index> records_;  ///< by position
  std::vector<Index> rests_;
  Part suffixes_;
};

}  // namespace nearmatch
