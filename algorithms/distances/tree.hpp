// Unrooted trees over n named sequences: building one from distances, and comparing two.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nearmatch {

using DistanceMatrix = std::vector<std::vector<double>>;

struct Tree {
  struct Branch {
    std::size_t child;
    double length;
  };

  std::size_t leaves = 0;
  /// The branches below each node. Leaves come first, children before their parent, and the root last.
  std::vector<std::vector<Branch>> nodes;
};

/// Saitou and Nei, "The neighbor-joining method", for two or more leaves. O(n^3) time. The root has three
/// branches if it can. Ties go to the first pair, and a length may be negative if the distances fit no tree.
Tree join_neighbours(DistanceMatrix distances);

/// How many inner branches of either tree split the leaves as none of the other does: from 0 to 2(n - 3).
std::size_t robinson_foulds(const Tree& one, const Tree& other);

/// One line without its end. A name is quoted unless every reader would take it as it is.
std::string to_newick(const Tree& tree, const std::vector<std::string>& names);

/// What a generator's tree calls its first `count` records. The records' own names do not reach a worker.
std::vector<std::string> taxon_names(std::size_t count);

/// For what generators write: no quotes, comments, blanks or inner labels. Lengths are left 0. Gives nothing
/// unless the text is such a tree with each name once.
std::optional<Tree> parse_newick(std::string_view text, const std::vector<std::string>& names);

}  // namespace nearmatch
