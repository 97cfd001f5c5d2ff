// Depth-first search of the text's suffix tree. This is what Chen and Wu, "On the string matching with k
// mismatches", section 7, measure under the name of Cole, Gottlieb and Lewenstein; it is not the k-errata
// tree of those authors. O(m n' + occ) time for a search tree of n' leaves. At most 2n nodes of 20 bytes,
// beside the text, built from the suffix array in linear time.
#include "algorithms/index/suffix_array.hpp"
#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

struct Node {
  Index start;        ///< of some suffix below
  Index depth;        ///< in letters
  Interval children;  ///< siblings are stored in a row; empty for a leaf
  Symbol letter = 0;  ///< the first on the edge from the parent, which saves most visits to the text
};

/// By position, the letters that a suffix shares with the one before it in rank. Unlike in SuffixArray an N
/// equals an N, or each would hang from the root on an edge of its own.
std::vector<Index> shared_with_previous(const JoinedText& text, std::span<const Index> suffixes) {
  std::vector<Index> shared(text.size());
  for (Index rank = 1; rank < text.size(); ++rank) shared[suffixes[rank]] = suffixes[rank - 1];
  for (Index start = 0, length = 0; start + 1 < text.size(); ++start) {
    while (text[start + length] == text[shared[start] + length]) ++length;
    shared[start] = length;
    if (length > 0) --length;
  }
  return shared;
}

/// Bottom-up, so the root comes last.
std::vector<Node> build_tree(const JoinedText& text) {
  struct Open {
    Index depth;
    std::size_t first_child;  ///< in `orphans`
  };
  const std::vector<Index> suffixes = sort_suffixes(text);
  const std::vector<Index> shared = shared_with_previous(text, suffixes);
  std::vector<Node> nodes;
  nodes.reserve(2 * suffixes.size());
  std::vector<Node> orphans;
  std::vector<Open> path{{0, 0}};

  const auto close = [&] {
    const Open open = path.back();
    path.pop_back();
    const auto first = static_cast<Index>(nodes.size());
    for (Node child : std::span(orphans).subspan(open.first_child)) {
      child.letter = text[child.start + open.depth];
      nodes.push_back(child);
    }
    orphans.resize(open.first_child);
    orphans.push_back({nodes.back().start, open.depth, {first, static_cast<Index>(nodes.size())}});
  };
  for (Index rank = 0; rank < text.size(); ++rank) {
    orphans.push_back({suffixes[rank], text.size() - suffixes[rank]});
    const Index with_next = rank + 1 < text.size() ? shared[suffixes[rank + 1]] : 0;
    while (path.back().depth > with_next) close();
    if (path.back().depth < with_next) path.push_back({with_next, orphans.size() - 1});
  }
  close();
  nodes.push_back(orphans.back());
  return nodes;
}

class SuffixTree final : public JoinedSearch {
  /// A node whose whole path is within k of the pattern, as far as both go.
  struct Visit {
    Index node;
    Index mismatches;
  };

  void index(JoinedText text, Context& /*context*/) override {
    text_ = std::move(text);
    nodes_ = build_tree(text_);
  }

  void find(Query& query) override {
    std::size_t edges = 0;
    std::vector<Visit> stack{{static_cast<Index>(nodes_.size() - 1), 0}};
    while (!stack.empty()) {
      const Visit visit = stack.back();
      stack.pop_back();
      const Node& node = nodes_[visit.node];
      if (node.children.empty()) query.report(node.start, visit.mismatches);
      for (Index child = node.children.begin; child < node.children.end; ++child) {
        const Index mismatches = follow(nodes_[child], node.depth, visit.mismatches, query);
        if (mismatches <= query.k()) stack.push_back({child, mismatches});
      }
      edges += node.children.size();
    }
    query.count("edges", edges);
  }

  /// The mismatches at the end of the edge to `node`; above k if there are too many or the record ends.
  [[nodiscard]] Index follow(const Node& node, Index from, Index mismatches, const Query& query) const {
    const Index k = query.k();
    for (Index depth = from; depth < std::min(node.depth, query.m()) && mismatches <= k; ++depth) {
      const Symbol letter = depth == from ? node.letter : text_[node.start + depth];
      if (letter <= JoinedText::border) return k + 1;
      mismatches += JoinedText::match(letter, query.pattern()[depth]) ? 0 : 1;
    }
    return mismatches;
  }

  [[nodiscard]] std::size_t index_bytes() const override { return text_.bytes() + bytes_of(nodes_); }

  JoinedText text_;
  std::vector<Node> nodes_;
};

std::optional<std::string> refuse_too_many_nodes(const Instance& instance, const Settings& /*options*/) {
  if (instance.text.size() + instance.text.records() < (std::size_t{1} << 31) - 1) return std::nullopt;
  return "needs fewer than 2^31 letters";
}

const Registrar<SuffixTree> registrar({
    .name = "suffix-tree",
    .summary = "depth-first search of the suffix tree",
    .source = chen_wu("section 7, where it is called Cole's method"),
    .time = "O(m n' + occ) per pattern, for a search tree of n' leaves",
    .space = "at most 44 bytes per letter",
    .supports = {only("metric", "hamming")},
    .refuses = refuse_too_many_nodes,
});

}  // namespace
}  // namespace nearmatch
