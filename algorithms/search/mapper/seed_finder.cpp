#include "algorithms/search/mapper/seed_finder.hpp"

namespace nearmatch {
namespace {

/// Fewer entries than this are cheaper to verify than to narrow down.
constexpr std::uint32_t entries_worth_bisecting = 24;

}  // namespace

void SeedFinder::find(std::span<Lookup> lookups) {
  const unsigned shift = 64 - 2 * index_.table_letters;
  for (const Lookup& lookup : lookups) __builtin_prefetch(&index_.table[lookup.key >> shift]);
  for (Lookup& lookup : lookups) {
    const std::uint64_t last_key = lookup.key | ~first_letters(lookup.length);
    lookup.begin = index_.table[lookup.key >> shift];
    lookup.end = index_.table[(last_key >> shift) + 1];
    __builtin_prefetch(index_.positions.data() + lookup.begin);
    const std::uint32_t size = lookup.end - lookup.begin;
    if (size < entries_worth_bisecting || lookup.length <= index_.table_letters) continue;
    bisections_.push_back({lookup.key, lookup.begin, size, &lookup.begin});
    if (last_key != UINT64_MAX) bisections_.push_back({last_key + 1, lookup.begin, size, &lookup.end});
  }
  bisect_all();
}

void SeedFinder::bisect_all() {
  const TwoBit codes = index_.codes();
  const std::uint32_t* positions = index_.positions.data();
  while (!bisections_.empty()) {
    for (Bisection& search : bisections_)
      codes.prefetch(search.probe = positions[search.low + search.size / 2]);
    std::size_t unfinished = 0;
    for (Bisection search : bisections_) {
      const std::uint32_t is_below = codes.word_at(search.probe) < search.key ? 1 : 0;
      search.low += is_below * (search.size / 2 + 1);
      search.size = (search.size - is_below) / 2;
      __builtin_prefetch(positions + search.low + search.size / 2);
      *search.result = search.low;
      bisections_[unfinished] = search;
      unfinished += search.size > 0 ? 1 : 0;
    }
    bisections_.resize(unfinished);
  }
}

}  // namespace nearmatch
