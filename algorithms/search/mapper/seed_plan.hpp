#pragma once

#include <vector>

#include "algorithms/search/mapper/genome_index.hpp"
#include "algorithms/text/metric.hpp"

namespace nearmatch {

/// A piece of a read that is looked up with every variant within `mismatches`.
struct Seed {
  std::size_t offset;
  std::size_t length;
  std::size_t mismatches;
};

/// Disjoint seeds whose (mismatches + 1) add up to k + 1, so that every hit matches one of them: the set
/// that is cheapest on a random text. Under edits they are exact. Empty if scanning the text is cheaper.
std::vector<Seed> plan_seeds(const GenomeIndex& index, std::size_t read_length, std::size_t k, Metric metric);

}  // namespace nearmatch
