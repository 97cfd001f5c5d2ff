#include "algorithms/search/mapper/seed_plan.hpp"

#include <cmath>

namespace nearmatch {
namespace {

// Relative to trying one position in a scan, whose memory comes in order.
constexpr double lookup_cost = 12;
constexpr double candidate_cost = 4;

/// The i-th of `parts` equal pieces. The pieces that may have one mismatch more come last, like the longer
/// ones.
Seed piece(const GenomeIndex& index, std::size_t read_length, std::size_t k, std::size_t parts,
           std::size_t i) {
  const std::size_t offset = i * read_length / parts;
  const std::size_t mismatches = (k + 1 + i) / parts - 1;
  // Variants go through the table alone; an exact seed is narrowed down by all its letters.
  const std::size_t longest = mismatches > 0 ? index.table_letters : letters_per_word;
  return {offset, std::min((i + 1) * read_length / parts - offset, longest), mismatches};
}

double cost_of(const Seed& seed, const GenomeIndex& index) {
  if (seed.length <= seed.mismatches) return HUGE_VAL;
  double variants = 1;
  double at_distance = 1;
  for (std::size_t distance = 1; distance <= seed.mismatches; ++distance) {
    variants += at_distance *=
        3 * static_cast<double>(seed.length - distance + 1) / static_cast<double>(distance);
  }
  return variants *
         (lookup_cost + candidate_cost * std::ldexp(index.size(), -2 * static_cast<int>(seed.length)));
}

}  // namespace

std::vector<Seed> plan_seeds(const GenomeIndex& index, std::size_t read_length, std::size_t k,
                             Metric metric) {
  std::vector<Seed> best;
  // The constant is a scan's set-up, and makes small texts, as in tests, take the path that genomes do.
  double least_cost = static_cast<double>(index.size()) + 100 * lookup_cost;
  const std::size_t fewest_parts = metric == Metric::edit ? k + 1 : k / index.table_letters + 1;
  // Steps of a few percent keep planning for a long read linear.
  for (std::size_t parts = k + 1; parts >= fewest_parts && k < read_length; parts -= parts / 32 + 1) {
    std::vector<Seed> seeds;
    double cost = 0;
    for (std::size_t i = 0; i < parts; ++i)
      cost += cost_of(seeds.emplace_back(piece(index, read_length, k, parts, i)), index);
    if (cost < least_cost) {
      least_cost = cost;
      best = std::move(seeds);
    }
  }
  return best;
}

}  // namespace nearmatch
