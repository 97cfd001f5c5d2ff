#include "algorithms/index/seed_table.hpp"

#include "algorithms/core/error.hpp"

namespace nearmatch {
namespace {

std::size_t seeds_in(std::size_t length, const SeedTable::Sampling& sampling) {
  if (length < std::max(sampling.length, sampling.shortest_record)) return 0;
  return std::min(sampling.count, (length - sampling.length) / sampling.step + 1);
}

}  // namespace

/// In batches, with each one's buckets fetched ahead.
template <class Visit>
void SeedTable::for_each_seed(const Sampling& sampling, Visit visit) const {
  std::vector<std::pair<std::uint64_t, Seed>> pending;
  const auto flush = [&] {
    for (const auto& [found, seed] : pending) visit(found, seed);
    pending.clear();
  };
  const Sequences& records = text_.text();
  for (std::uint32_t record = 0; record < records.records(); ++record) {
    for (std::size_t i = 0, count = seeds_in(records.length(record), sampling); i < count; ++i) {
      const auto offset = static_cast<std::uint32_t>(i * sampling.step);
      const std::uint64_t found = key(records.start(record) + offset);
      if (found == no_key) continue;
      __builtin_prefetch(&buckets_[found >> shift_]);
      pending.emplace_back(found, Seed{static_cast<std::uint32_t>(found), record, offset,
                                       flank(records.start(record) + offset, offset)});
      if (pending.size() == batch) flush();
    }
  }
  flush();
}

SeedTable::SeedTable(const PackedText& text, const Sampling& sampling)
    : text_(text), length_(sampling.length), mask_(low_bits(sampling.length)) {
  const Sequences& records = text.text();
  std::size_t total = 0;
  std::size_t longest = 0;
  for (std::size_t record = 0; record < records.records(); ++record) {
    total += seeds_in(records.length(record), sampling);
    longest = std::max(longest, records.length(record));
  }
  if (std::max({total, longest, records.records()}) > UINT32_MAX)
    throw InputError(
        "too much input: seeds, records and the letters of one record must each number below 2^32");

  const unsigned bits = std::max<unsigned>(std::bit_width(total / 3), 1);
  shift_ = 64 - bits;
  buckets_.resize((std::size_t{1} << bits) + 1);
  for_each_seed(sampling, [&](std::uint64_t key, const Seed&) {
    ++buckets_[key >> shift_].start;
    buckets_[key >> shift_].summary |= summary_of(key);
  });
  // Each bucket is filled from its end, which leaves `start` in place.
  std::uint32_t end = 0;
  for (Bucket& bucket : buckets_) bucket.start = end += bucket.start;
  seeds_.resize(end);
  for_each_seed(sampling,
                [&](std::uint64_t key, const Seed& seed) { seeds_[--buckets_[key >> shift_].start] = seed; });
}

}  // namespace nearmatch
