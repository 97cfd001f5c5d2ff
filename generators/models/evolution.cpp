// Sequences that descend from a source by substitutions and one-letter insertions and deletions: one mutated
// copy, or the leaves of a random tree.
#include <algorithm>

#include "algorithms/core/error.hpp"
#include "algorithms/distances/tree.hpp"
#include "generators/generator.hpp"

namespace nearmatch {
namespace {

using Letters = std::vector<Symbol>;

class Mutator {
 public:
  explicit Mutator(const Request& request)
      : letters_(request.alphabet == Alphabet::dna ? Letters{0, 1, 2, 3}
                                                   : request.source->distinct_symbols()),
        substitution_rate_(request.settings.real("substitution_rate")),
        indel_rate_(request.settings.real("indel_rate")),
        random_(request.random()) {}

  /// With the rates scaled by `time`, at most 1. An N is copied or deleted, but not substituted.
  Letters mutate(const Letters& parent, double time) {
    Letters child;
    child.reserve(parent.size());
    for (Symbol letter : parent) {
      const double draw = random_.fraction();
      if (draw < time * indel_rate_) {
        if (random_.chance(0.5)) continue;
        child.push_back(random_.pick(letters_));
      } else if (draw < time * rate()) {
        const std::size_t rank = std::ranges::lower_bound(letters_, letter) - letters_.begin();
        if (rank < letters_.size()) letter = letters_[random_.other_than(rank, letters_.size())];
      }
      child.push_back(letter);
    }
    return child;
  }

  [[nodiscard]] double rate() const { return substitution_rate_ + indel_rate_; }
  Random& random() { return random_; }

 private:
  Letters letters_;
  double substitution_rate_;
  double indel_rate_;
  Random random_;
};

Generated mutated_copy(const Request& request) {
  const Sequences& source = *request.source;
  Mutator mutator(request);
  Sequences copy(source.alphabet());
  for (std::size_t record = 0; record < source.records(); ++record)
    copy.add_record(source.name(record), mutator.mutate(source.symbols(record), 1));
  return {std::move(copy)};
}

/// Joins random pairs, which gives the shapes of the Yule model. There is no clock: lengths are drawn one by
/// one.
Tree random_tree(std::size_t leaves, Random& random) {
  constexpr double shortest_branch = 0.1;
  Tree tree{leaves};
  tree.nodes.resize(leaves);
  std::vector<std::size_t> roots;
  for (std::size_t leaf = 0; leaf < leaves; ++leaf) roots.push_back(leaf);
  const auto take_root = [&] {
    std::swap(roots[random.below(roots.size())], roots.back());
    const Tree::Branch branch{roots.back(), shortest_branch + (1 - shortest_branch) * random.fraction()};
    roots.pop_back();
    return branch;
  };
  while (roots.size() > 1) {
    tree.nodes.push_back({take_root(), take_root()});
    roots.push_back(tree.nodes.size() - 1);
  }
  return tree;
}

Generated evolve(const Request& request) {
  const Sequences& source = *request.source;
  Mutator mutator(request);
  Tree tree = random_tree(request.settings.integer("taxa"), mutator.random());
  std::vector<Letters> genomes(tree.nodes.size());
  for (std::size_t position = 0; position < source.size(); ++position)
    genomes.back().push_back(source[position]);
  for (std::size_t node = tree.nodes.size(); node-- > tree.leaves;) {
    const Letters parent = std::move(genomes[node]);
    for (Tree::Branch& branch : tree.nodes[node]) {
      genomes[branch.child] = mutator.mutate(parent, branch.length);
      branch.length *= mutator.rate();
    }
  }

  Sequences leaves(source.alphabet());
  const std::vector<std::string> names = taxon_names(tree.leaves);
  for (std::size_t leaf = 0; leaf < tree.leaves; ++leaf) leaves.add_record(names[leaf], genomes[leaf]);
  return {std::move(leaves), {.tree = to_newick(tree, names)}};
}

std::vector<Setting> with_rates(std::vector<Setting> own) {
  own.insert(own.end(),
             {Setting::real("substitution_rate", "chance per letter").at_most(1).by_default(0.05),
              Setting::real("indel_rate", "chance per letter").at_most(1).by_default(0.005), seed_setting()});
  return own;
}

void validate(const Settings& settings) {
  if (settings.real("substitution_rate") + settings.real("indel_rate") > 1)
    throw InputError("substitution_rate and indel_rate must not add up to more than 1");
}

const GeneratorRegistrar copy_registrar({
    .name = "mutated",
    .summary = "a copy of the source with substitutions, insertions and deletions",
    .settings = with_rates({}),
    .takes_source = true,
    .validate = validate,
    .generate = mutated_copy,
});

const GeneratorRegistrar tree_registrar({
    .name = "evolved",
    .summary = "descendants of the source along a random tree; a branch has 0.1 to 1 times the rates",
    .settings =
        with_rates({Setting::integer("taxa", "leaves of the tree").at_least(2).at_most(1e5).by_default(12)}),
    .takes_source = true,
    .validate = validate,
    .generate = evolve,
});

}  // namespace
}  // namespace nearmatch
