// Section 3 of Thankachan, Aluru, Chockalingam and Aluru, "Algorithmic framework for approximate matching
// under bounded edits with applications to sequence analysis". Each light node in the trie of a part of order
// h gives a part of order h + 1: the strings below it, each also edited where it leaves the node's heavy
// path. For any two suffixes, some part of order k holds copies of them with their first k differences edited
// away.
//
// Bounds, for constant k: the parts of order k have O(n log^k n) entries, and only one part of each order
// exists at a time, in O(n) space. Sorting them takes O(n log^(k+1) n) comparisons of strings, and merging
// O(n log^k n).
//
// Departures from the paper:
// - There are no terminators. A string may end inside the trie, where it can still take an insertion. An N is
//   never a heavy child, and where no child is a letter, all strings leave the path.
// - An edit never lies left of an earlier one, so substituted positions need no shifting.
// - Merging also covers the light node's own children, which section 3.3 skips. It joins arrays in halves of
//   equal weight instead of search trees along the path; the sum of size * log(whole / size) is the same.
#pragma once

#include <functional>

#include "algorithms/edited_suffixes/edited_suffix.hpp"
#include "algorithms/text/metric.hpp"

namespace nearmatch {

/// In lexicographic order.
using Part = std::vector<EditedSuffix>;

class Universe {
 public:
  enum class Sorting { merging, comparison };

  struct Tally {
    std::size_t entries = 0;      ///< in all parts of order k
    std::size_t parts = 0;        ///< of order k
    std::size_t most_held = 0;    ///< entries of any order in memory at once
    std::size_t comparisons = 0;  ///< of strings, to put parts in order
  };

  Universe(const EditedText& text, std::size_t k, Metric metric, Sorting sorting)
      : text_(text), k_(k), metric_(metric), sorting_(sorting) {}

  /// `suffixes` is the one part of order 0.
  Tally for_each_part(const Part& suffixes, const std::function<void(const Part&)>& visit);

 private:
  struct Subtree;

  void descend(const Part& part, std::size_t order, std::size_t held,
               const std::function<void(const Part&)>& visit);
  static std::vector<Subtree> light_nodes(std::span<const Index> lcp);
  Part derive(const Part& part, std::span<const Index> lcp, const Subtree& node);
  void merge_runs(Part& part, std::span<const std::size_t> borders);
  auto counting_less();

  const EditedText& text_;
  std::size_t k_;
  Metric metric_;
  Sorting sorting_;
  Tally tally_;
  Part buffer_;
};

}  // namespace nearmatch
