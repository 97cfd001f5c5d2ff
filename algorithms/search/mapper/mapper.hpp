// Our all-hits mapper. A read is cut into seeds, one of which every hit must match; the index gives their
// occurrences, and a verifier checks each. Nothing is capped. O(V log n + C m / 32) time for a read with V
// seed variants and C candidates, and never much more than a scan of the text.
#pragma once

#include <map>

#include "algorithms/search/mapper/seed_plan.hpp"
#include "algorithms/search/mapper/verifier.hpp"

namespace nearmatch {

/// For one thread.
class Mapper {
 public:
  Mapper(const GenomeIndex& index, std::size_t k, Metric metric, bool both_strands);
  // The verifier refers to the reads.
  Mapper(const Mapper&) = delete;
  Mapper& operator=(const Mapper&) = delete;

  /// Appends the hits of the reads [first, last), by read, then strand, then place.
  void map(const Sequences& reads, std::size_t first, std::size_t last, std::vector<Hit>& hits);

  [[nodiscard]] std::size_t candidates() const { return candidates_seen_; }

 private:
  const std::vector<Seed>& seeds_for(std::size_t length);
  void add_variants(Lookup lookup, std::uint64_t unknown, std::size_t from, std::size_t mismatches);
  void verify_lookups();

  const GenomeIndex& index_;
  std::size_t k_;
  Metric metric_;
  bool both_strands_;
  std::map<std::size_t, std::vector<Seed>> seeds_by_length_;
  PackedReads reads_;
  SeedFinder finder_;
  std::unique_ptr<Verifier> verifier_;
  std::vector<Lookup> lookups_;
  std::size_t candidates_seen_ = 0;
};

/// The hits that stand for an edit alignment each, out of hits in the mapper's order. Neighbouring starts
/// differ by at most 1 in distance; of each run of equal starts that is better than those on both sides,
/// the leftmost stays. Every exact hit stays.
void keep_local_bests(std::vector<Hit>& hits);

}  // namespace nearmatch
