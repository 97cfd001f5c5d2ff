#include "algorithms/distances/tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

namespace nearmatch {
namespace {

using Split = std::vector<bool>;

/// Of the inner branches, each as the side without leaf 0.
std::set<Split> splits_of(const Tree& tree) {
  std::vector<Split> below(tree.nodes.size(), Split(tree.leaves));
  std::set<Split> splits;
  for (std::size_t node = 0; node < tree.nodes.size(); ++node) {
    if (node < tree.leaves) below[node][node] = true;
    for (const Tree::Branch& branch : tree.nodes[node]) {
      for (std::size_t leaf = 0; leaf < tree.leaves; ++leaf)
        below[node][leaf] = below[node][leaf] || below[branch.child][leaf];
    }
    Split side = below[node];
    if (side.front()) side.flip();
    const std::size_t size = std::count(side.begin(), side.end(), true);
    if (size > 1 && size + 1 < tree.leaves) splits.insert(side);
  }
  return splits;
}

/// An underscore stays bare although the standard reads it as a blank: programs keep it, and many keep quotes
/// too.
std::string newick_name(const std::string& name) {
  if (name.find_first_of("()[]':;,\" \t\r\n") == std::string::npos) return name;
  std::string quoted = "'";
  for (const char c : name) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + "'";
}

/// The positions i < j in `active` of the pair to join next.
std::pair<std::size_t, std::size_t> nearest_neighbours(const DistanceMatrix& distances,
                                                       const std::vector<std::size_t>& active,
                                                       const std::vector<double>& spreads) {
  std::pair<std::size_t, std::size_t> best{0, 1};
  double least = HUGE_VAL;
  for (std::size_t i = 0; i < active.size(); ++i) {
    for (std::size_t j = i + 1; j < active.size(); ++j) {
      const double criterion = distances[active[i]][active[j]] - spreads[i] - spreads[j];
      if (criterion >= least) continue;
      least = criterion;
      best = {i, j};
    }
  }
  return best;
}

}  // namespace

Tree join_neighbours(DistanceMatrix distances) {
  Tree tree{distances.size()};
  tree.nodes.resize(tree.leaves);
  std::vector<std::size_t> active(
      tree.leaves);  // rows of the matrix; a new node takes over its first child's
  std::iota(active.begin(), active.end(), 0);
  std::vector<std::size_t> node_in = active;
  while (active.size() > 2) {
    std::vector<double> spreads(active.size());
    for (std::size_t i = 0; i < active.size(); ++i) {
      for (const std::size_t other : active) spreads[i] += distances[active[i]][other];
      spreads[i] /= static_cast<double>(active.size() - 2);
    }
    const auto [i, j] = nearest_neighbours(distances, active, spreads);
    const std::size_t a = active[i];
    const std::size_t b = active[j];
    const double between = distances[a][b];
    const double to_a = (between + spreads[i] - spreads[j]) / 2;
    tree.nodes.push_back({{node_in[a], to_a}, {node_in[b], between - to_a}});
    node_in[a] = tree.nodes.size() - 1;
    std::erase(active, b);
    for (const std::size_t other : active) {
      if (other != a)
        distances[a][other] = distances[other][a] = (distances[a][other] + distances[b][other] - between) / 2;
    }
  }
  const double last = distances[active[0]][active[1]];
  const auto [older, newer] = std::minmax(node_in[active[0]], node_in[active[1]]);
  if (tree.leaves == 2) {
    tree.nodes.push_back({{older, last / 2}, {newer, last / 2}});
  } else {
    tree.nodes[newer].push_back({older, last});
  }
  return tree;
}

std::size_t robinson_foulds(const Tree& one, const Tree& other) {
  std::vector<Split> unshared;
  std::ranges::set_symmetric_difference(splits_of(one), splits_of(other), std::back_inserter(unshared));
  return unshared.size();
}

std::string to_newick(const Tree& tree, const std::vector<std::string>& names) {
  std::vector<std::string> texts(tree.nodes.size());
  std::ranges::transform(names, texts.begin(), newick_name);
  for (std::size_t node = tree.leaves; node < tree.nodes.size(); ++node) {
    for (const Tree::Branch& branch : tree.nodes[node])
      texts[node] += fmt::format("{}{}:{:.9f}", texts[node].empty() ? '(' : ',',
                                 std::exchange(texts[branch.child], {}), branch.length);
    texts[node] += ')';
  }
  return texts.back() + ';';
}

std::vector<std::string> taxon_names(std::size_t count) {
  std::vector<std::string> names(count);
  for (std::size_t record = 0; record < count; ++record) names[record] = fmt::format("taxon{}", record + 1);
  return names;
}

std::optional<Tree> parse_newick(std::string_view text, const std::vector<std::string>& names) {
  std::map<std::string_view, std::size_t> unseen;
  for (std::size_t leaf = 0; leaf < names.size(); ++leaf) unseen[names[leaf]] = leaf;
  if (unseen.size() != names.size()) return std::nullopt;
  Tree tree{names.size()};
  tree.nodes.resize(tree.leaves);
  std::vector<std::vector<Tree::Branch>> open(1);
  while (!text.empty() && text.front() != ';') {
    const char mark = text.front();
    const std::size_t length =
        mark == '(' || mark == ')' || mark == ',' ? 1 : std::min(text.find_first_of("(),:;", 1), text.size());
    if (mark == '(') {
      open.emplace_back();
    } else if (mark == ')') {
      if (open.size() < 2) return std::nullopt;
      tree.nodes.push_back(std::move(open.back()));
      open.pop_back();
      open.back().push_back({tree.nodes.size() - 1, 0});
    } else if (mark != ',' && mark != ':') {
      const auto leaf = unseen.extract(text.substr(0, length));
      if (!leaf) return std::nullopt;
      open.back().push_back({leaf.mapped(), 0});
    }
    text.remove_prefix(length);
  }
  if (!unseen.empty() || open.size() != 1 || open.front().size() != 1) return std::nullopt;
  return tree;
}

}  // namespace nearmatch
