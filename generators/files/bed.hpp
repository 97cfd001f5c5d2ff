#pragma once

#include <string>
#include <vector>

#include "algorithms/text/sequences.hpp"

namespace nearmatch {

/// The positions [begin, end) of a Sequences.
struct Region {
  std::size_t begin = 0;
  std::size_t end = 0;
  bool operator==(const Region&) const = default;
};

/// The regions of a BED file in `genome`, sorted and with overlaps joined. A name that several records
/// share means them all. Throws InputError for a line that does not fit the genome.
std::vector<Region> read_bed(const std::string& path, const Sequences& genome);

}  // namespace nearmatch
