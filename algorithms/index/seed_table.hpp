// Chosen q-grams of a packed text, found by hash. Two passes of counting to build; about 21 bytes per seed.
#pragma once

#include <array>

#include "algorithms/text/packed_text.hpp"

namespace nearmatch {

class SeedTable {
 public:
  /// Which offsets of each record are seeds: 0, step, 2 step, ..., at most `count`, as far as they fit.
  struct Sampling {
    std::size_t length;  ///< at least 1
    std::size_t step;
    std::size_t count;
    std::size_t shortest_record;  ///< shorter ones are left out
  };

  /// Two bit planes of the letters next to a seed, the nearest in bit 0. Letters that differ here do differ.
  struct Flank {
    static constexpr std::size_t length = 16;
    std::uint16_t low;
    std::uint16_t high;
  };

  struct Seed {
    std::uint32_t check;  ///< the key's lower half, which is odd
    std::uint32_t record;
    std::uint32_t offset;
    Flank flank;  ///< spares most chance hits a look at the text
  };

  /// Throws InputError if the seeds, the records or a record's letters number 2^32 or more.
  SeedTable(const PackedText& text, const Sampling& sampling);

  /// Of the first 64 letters of the seed at a position; `no_key` if one of them is N.
  [[nodiscard]] std::uint64_t key(std::size_t position) const {
    return (text_.at(position).unknown & mask_) != 0 ? no_key : text_.hash(position, mask_) | 1;
  }

  /// The letters before a seed, or those after it if its offset is 0.
  [[nodiscard]] Flank flank(std::size_t position, std::size_t offset) const {
    const Planes letters = text_.at(offset == 0 ? position + length_ : text_.mirror(position, 0));
    return {static_cast<std::uint16_t>(letters.low), static_cast<std::uint16_t>(letters.high)};
  }

  /// Calls `visit(i, seed)` for every seed equal to that at position first + i, for i < count, and
  /// for a rare other one. The look-ups go in batches, so that their cache misses overlap.
  template <class Visit>
  void find(std::size_t first, std::size_t count, Visit visit) const {
    std::array<std::uint64_t, batch> keys;
    for (std::size_t done = 0; done < count; done += batch) {
      const std::size_t size = std::min(batch, count - done);
      for (std::size_t i = 0; i < size; ++i) {
        keys[i] = key(first + done + i);
        __builtin_prefetch(&buckets_[keys[i] >> shift_]);
      }
      std::array<std::uint8_t, batch> likely;
      std::size_t found = 0;
      for (std::size_t i = 0; i < size; ++i) {
        const Bucket& bucket = buckets_[keys[i] >> shift_];
        likely[found] = static_cast<std::uint8_t>(i);
        found += (bucket.summary & summary_of(keys[i])) == summary_of(keys[i]) ? 1 : 0;
      }
      for (std::size_t j = 0; j < found; ++j) {
        const Bucket* bucket = &buckets_[keys[likely[j]] >> shift_];
        __builtin_prefetch(&seeds_[bucket[0].start]);
        __builtin_prefetch(&seeds_[bucket[1].start - 1]);
      }
      for (std::size_t j = 0; j < found; ++j) {
        const std::uint64_t wanted = keys[likely[j]];
        const Bucket* bucket = &buckets_[wanted >> shift_];
        for (std::size_t seed = bucket[0].start; seed < bucket[1].start; ++seed) {
          if (seeds_[seed].check == static_cast<std::uint32_t>(wanted)) visit(done + likely[j], seeds_[seed]);
        }
      }
    }
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_of(buckets_, seeds_); }

 private:
  static constexpr std::uint64_t no_key = 0;
  static constexpr std::size_t batch = 64;

  struct Bucket {
    std::uint32_t start;
    std::uint32_t summary;  ///< a Bloom filter of its keys, which answers most look-ups
  };

  static std::uint32_t summary_of(std::uint64_t key) {
    return 1U << (key >> 22 & 31) | 1U << (key >> 27 & 31);
  }

  template <class Visit>
  void for_each_seed(const Sampling& sampling, Visit visit) const;

  const PackedText& text_;
  std::size_t length_;
  std::uint64_t mask_;
  unsigned shift_ = 0;
  LargeVector<Bucket> buckets_;
  LargeVector<Seed> seeds_;
};

}  // namespace nearmatch
