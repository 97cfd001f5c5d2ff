// Looks up many seeds at once, a step at a time, so that their cache misses overlap.
#pragma once

#include <span>
#include <vector>

#include "algorithms/search/mapper/genome_index.hpp"

namespace nearmatch {

struct Lookup {
  std::uint64_t key;  ///< zero past its length
  std::uint32_t length;
  std::uint32_t strand;  ///< whose seed it is
  std::uint32_t offset;  ///< and where in that read
  /// The result: these entries of the index's `positions` include every occurrence of the key.
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

class SeedFinder {
 public:
  explicit SeedFinder(const GenomeIndex& index) : index_(index) {}

  void find(std::span<Lookup> lookups);

 private:
  /// A binary search for the first entry whose key is not below `key`.
  struct Bisection {
    std::uint64_t key;
    std::uint32_t low;
    std::uint32_t size;
    std::uint32_t* result;
    std::uint32_t probe = 0;
  };

  void bisect_all();

  const GenomeIndex& index_;
  std::vector<Bisection> bisections_;
};

}  // namespace nearmatch
