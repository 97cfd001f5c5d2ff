// Depth-first search of an FM-index for every string within k mismatches of a pattern. The index must be
// that of the reversed text, so that backward search reads the pattern from left to right.
#pragma once

#include <span>
#include <vector>

#include "algorithms/index/fm_index.hpp"

namespace nearmatch {

/// A string of the text, as a node of the search tree.
struct SearchNode {
  Interval ranks;
  Index depth;
  Index mismatches;
};

class Backtracker {
 public:
  /// Sums over all searches so far.
  std::size_t expansions = 0;  ///< nodes whose children were asked of the BWT
  std::size_t leaves = 0;      ///< nodes from which the search went no deeper

  explicit Backtracker(const FmIndex& index) : index_(index) {}

  /// Calls `report(ranks, mismatches)` for each string found. `allowed(depth)` is the most mismatches that
  /// the pattern's first `depth` letters may hold, and must not fall as the depth grows.
  template <class Allowed, class Report>
  void search(std::span<const Symbol> pattern, Allowed allowed, Report report) {
    stack_.assign(1, {index_.all(), 0, 0});
    while (!stack_.empty()) {
      const SearchNode node = stack_.back();
      stack_.pop_back();
      const std::size_t waiting = stack_.size();
      if (node.depth == pattern.size()) {
        report(node.ranks, node.mismatches);
      } else {
        expand(node, pattern[node.depth], node.mismatches < allowed(node.depth + 1));
      }
      leaves += stack_.size() == waiting ? 1 : 0;
    }
  }

 private:
  void expand(const SearchNode& node, Symbol letter, bool may_mismatch) {
    ++expansions;
    if (!may_mismatch) {
      const Interval child = index_.prepend(letter, node.ranks);
      if (!child.empty()) stack_.push_back({child, node.depth + 1, node.mismatches});
      return;
    }
    branches_.clear();
    index_.branch(node.ranks, branches_);
    for (const Branch& branch : branches_) {
      const Index cost = JoinedText::match(branch.symbol, letter) ? 0 : 1;
      stack_.push_back({branch.ranks, node.depth + 1, node.mismatches + cost});
    }
  }

  const FmIndex& index_;
  std::vector<SearchNode> stack_;
  std::vector<Branch> branches_;
};

}  // namespace nearmatch
