// Mappability by genome: for each window, how many of several genomes hold a match.
#pragma once

#include <functional>
#include <span>

#include "algorithms/mappability/problem.hpp"

namespace nearmatch {

/// Genome g is the records [first_records[g], first_records[g + 1]) of the instance's text. `count_others`
/// is any exact solver. A window's own genome counts, unless the window has more than k Ns.
/// G genomes of n letters in all cost G runs' worth of n letters.
Mappability::Output count_genomes_with_match(
    const Instance& instance, std::span<const std::size_t> first_records,
    const std::function<Mappability::Output(const Instance&)>& count_others);

}  // namespace nearmatch
