#include "algorithms/search/mapper/mapper.hpp"

#include <utility>

namespace nearmatch {
namespace {

// Enough to keep the memory system busy, and few enough to stay in the nearest caches.
constexpr std::size_t reads_in_flight = 64;
constexpr std::size_t lookups_in_flight = 256;
constexpr std::size_t candidates_in_flight = 128;

}  // namespace

Mapper::Mapper(const GenomeIndex& index, std::size_t k, Metric metric, bool both_strands)
    : index_(index),
      k_(k),
      metric_(metric),
      both_strands_(both_strands),
      finder_(index),
      verifier_((metric == Metric::hamming ? make_hamming_verifier : make_edit_verifier)(index, reads_, k)) {}

void Mapper::map(const Sequences& reads, std::size_t first, std::size_t last, std::vector<Hit>& hits) {
  for (; first < last; first += reads_in_flight) {
    reads_.assign(index_, reads, first, std::min(last, first + reads_in_flight), both_strands_);
    for (std::uint32_t number = 0; number < reads_.strands().size(); ++number) {
      const Strand& strand = reads_.strands()[number];
      const std::vector<Seed>& seeds = seeds_for(strand.length);
      if (seeds.empty()) verifier_->try_everywhere(number);
      for (const Seed& seed : seeds) {
        const std::uint64_t mask = first_letters(seed.length);
        const std::uint64_t unknown = strand.unknown.word_at(seed.offset) & mask;
        const std::size_t ns = std::popcount(unknown);
        if (ns > seed.mismatches) continue;
        add_variants({strand.codes.word_at(seed.offset) & mask, static_cast<std::uint32_t>(seed.length),
                      number, static_cast<std::uint32_t>(seed.offset)},
                     unknown, 0, seed.mismatches - ns);
      }
    }
    verify_lookups();
    verifier_->take_hits(hits);
  }
}

const std::vector<Seed>& Mapper::seeds_for(std::size_t length) {
  const auto [entry, is_new] = seeds_by_length_.try_emplace(length);
  if (is_new) entry->second = plan_seeds(index_, length, k_, metric_);
  return entry->second;
}

// Changes letters from `from` on. An N is paid for already, and may be anything.
void Mapper::add_variants(Lookup lookup, std::uint64_t unknown, std::size_t from, std::size_t mismatches) {
  lookups_.push_back(lookup);
  if (lookups_.size() == lookups_in_flight) verify_lookups();
  if (mismatches == 0 && unknown == 0) return;
  const std::uint64_t key = lookup.key;
  for (std::size_t letter = from; letter < lookup.length; ++letter) {
    const unsigned shift = 62 - 2 * letter;
    const bool is_free = (unknown >> shift & 1) != 0;
    for (std::uint64_t change = 1; change < 4 && (is_free || mismatches > 0); ++change) {
      lookup.key = key ^ change << shift;
      add_variants(lookup, unknown, letter + 1, mismatches - (is_free ? 0 : 1));
    }
  }
}

void Mapper::verify_lookups() {
  finder_.find(lookups_);
  const TwoBit codes = index_.codes();
  const std::uint32_t* positions = index_.positions.data();
  std::array<Candidate, candidates_in_flight> candidates;
  std::size_t count = 0;
  for (const Lookup& lookup : lookups_) {
    for (std::uint32_t entry = lookup.begin, end = lookup.end; entry < end; ++entry) {
      const std::uint32_t position = positions[entry];
      codes.prefetch(position - std::min(position, lookup.offset));
      codes.prefetch(std::size_t{position} + letters_per_word);
      candidates[count++] = {position, &lookup};
      if (count == candidates.size())
        verifier_->try_candidates(std::span(candidates).first(std::exchange(count, 0)));
    }
    candidates_seen_ += lookup.end - lookup.begin;
  }
  verifier_->try_candidates(std::span(candidates).first(count));
  lookups_.clear();
}

void keep_local_bests(std::vector<Hit>& hits) {
  const auto follows = [&](std::size_t i) {
    if (i == 0 || i == hits.size()) return false;
    const Hit& a = hits[i - 1];
    const Hit& b = hits[i];
    return a.pattern == b.pattern && a.reverse == b.reverse && a.record == b.record &&
           a.position + 1 == b.position;
  };
  std::vector<Hit> kept;
  for (std::size_t begin = 0, end = 1; begin < hits.size(); begin = end++) {
    const std::uint32_t distance = hits[begin].distance;
    while (distance > 0 && follows(end) && hits[end].distance == distance) ++end;
    const bool is_beaten = (follows(begin) && hits[begin - 1].distance < distance) ||
                           (follows(end) && hits[end].distance < distance);
    if (!is_beaten) kept.push_back(hits[begin]);
  }
  hits = std::move(kept);
}

}  // namespace nearmatch
