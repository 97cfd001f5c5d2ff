// Turning the places that seeds point to into hits.
#pragma once

#include <memory>
#include <span>

#include "algorithms/search/mapper/packed_reads.hpp"
#include "algorithms/search/mapper/seed_finder.hpp"
#include "algorithms/search/problem.hpp"

namespace nearmatch {

/// A place where a seed may occur.
struct Candidate {
  std::uint32_t position;
  const Lookup* lookup;
};

/// Works on whatever the PackedReads hold at the time.
class Verifier {
 public:
  virtual ~Verifier() = default;

  virtual void try_candidates(std::span<const Candidate> candidates) = 0;
  /// For a strand that has no seeds.
  virtual void try_everywhere(std::uint32_t strand) = 0;
  /// Appends the hits within k since the last call, each once, by read and strand.
  virtual void take_hits(std::vector<Hit>& hits) = 0;
};

std::unique_ptr<Verifier> make_hamming_verifier(const GenomeIndex& index, const PackedReads& reads,
                                                std::size_t k);
std::unique_ptr<Verifier> make_edit_verifier(const GenomeIndex& index, const PackedReads& reads,
                                             std::size_t k);

}  // namespace nearmatch
