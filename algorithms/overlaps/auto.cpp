// A lossless seed filter. An overlap covers the first min_length letters of read b (k fewer under edits).
// Among their k + 1 pieces is one, the pth from 0, that matches exactly and has just p differences before it.
// The pieces go into a table, every q-gram of read a is looked up in it, and each (b, y) that a hit suggests
// is verified once, on packed letters. If the pieces would be empty, every suffix is a candidate.
//
// O(n + C k l/64) time for C candidates of length l, with k^2 for k under edits. The table has k + 1 seeds
// per read.
#include "algorithms/core/collect.hpp"
#include "algorithms/index/seed_table.hpp"
#include "algorithms/overlaps/problem.hpp"
#include "algorithms/text/bounded_differences.hpp"
#include "algorithms/text/prefix_matcher.hpp"

namespace nearmatch {
namespace {

class Auto final : public Solver<Overlaps> {
  /// b in the upper half and y in the lower, so that candidates sort as numbers.
  using Candidate = std::uint64_t;

  void build(const Input& input, Context& /*context*/) override {
    text_ = std::make_unique<PackedText>(input.reads);
    const std::size_t covered = shortest_partner(input.min_length, input.k, input.metric);
    q_ = covered / (input.k + 1);
    seeds_ = q_ == 0 ? nullptr
                     : std::make_unique<SeedTable>(*text_, SeedTable::Sampling{q_, q_, input.k + 1, covered});
  }

  Output query(const Input& input, Context& context) override {
    const std::size_t reads = input.reads.records();
    std::atomic<std::size_t> verified = 0;
    const auto overlap_some = [&](std::uint32_t first, std::uint32_t last, Output& overlaps) {
      PrefixMatcher matcher(input.k, input.metric);
      std::vector<Candidate> candidates;
      for (std::uint32_t a = first; a < last; ++a) {
        if (input.reads.length(a) < input.min_length) continue;
        candidates.clear();
        seeds_ ? suggest_by_seeds(input, a, matcher, candidates) : suggest_all(input, a, candidates);
        verify(input.reads, a, candidates, matcher, overlaps);
        verified += candidates.size();
      }
    };
    Output overlaps =
        parallel_collect<Overlap>(reads, std::min<std::size_t>(reads / 64 + 1, 1024), context, overlap_some);
    context.counters["candidates"] += static_cast<double>(verified);
    return overlaps;
  }

  static void suggest_all(const Input& input, std::uint32_t a, std::vector<Candidate>& candidates) {
    for (Candidate b = 0; b < input.reads.records(); ++b) {
      for (std::size_t y = 0; b != a && y + input.min_length <= input.reads.length(a); ++y)
        candidates.push_back(b << 32 | y);
    }
  }

  /// Whether the pieces beside the seed can be within the differences that are left for them.
  bool flanks_agree(const Input& input, const SeedTable::Seed& seed, SeedTable::Flank in_a,
                    PrefixMatcher& matcher) const {
    constexpr std::size_t stored = SeedTable::Flank::length;
    const std::size_t allowed = seed.offset == 0 ? input.k : seed.offset / q_;
    const std::size_t letters = std::min(seed.offset == 0 ? input.k * q_ : seed.offset,
                                         shortest_partner(stored, allowed, input.metric));
    const auto mismatches = [&](std::size_t i, std::size_t j) -> std::uint64_t {
      return (seed.flank.low >> i ^ in_a.low >> j) | (seed.flank.high >> i ^ in_a.high >> j);
    };
    if (input.metric == Metric::hamming)
      return static_cast<std::size_t>(std::popcount(mismatches(0, 0) & low_bits(letters))) <= allowed;
    matcher.match(letters, stored, [&](std::size_t i, std::size_t j, std::size_t /*limit*/) {
      return std::countr_zero(mismatches(i, j));
    });
    return matcher.length_within(allowed) == letters;
  }

  void suggest_by_seeds(const Input& input, std::uint32_t a, PrefixMatcher& matcher,
                        std::vector<Candidate>& candidates) const {
    const std::size_t start = input.reads.start(a);
    const std::size_t length = input.reads.length(a);
    const std::size_t last_y = length - input.min_length;
    const auto drift_of = [&](std::size_t offset) { return input.metric == Metric::edit ? offset / q_ : 0; };
    const std::size_t last_seed = std::min(length - q_, last_y + input.k * q_ + drift_of(input.k * q_));
    seeds_->find(start, last_seed + 1, [&](std::size_t at, const SeedTable::Seed& seed) {
      const std::size_t drift = drift_of(seed.offset);
      if (seed.record == a || at + drift < seed.offset || at > last_y + seed.offset + drift) return;
      if (!flanks_agree(input, seed, seeds_->flank(start + at, seed.offset), matcher)) return;
      for (std::size_t y = at - std::min(at, seed.offset + drift);
           y <= std::min(at + drift - seed.offset, last_y); ++y)
        candidates.push_back(Candidate{seed.record} << 32 | y);
    });
    std::ranges::sort(candidates);
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  }

  void verify(const Sequences& reads, std::uint32_t a, const std::vector<Candidate>& candidates,
              PrefixMatcher& matcher, Output& overlaps) const {
    for (const Candidate candidate : candidates) text_->prefetch(reads.start(candidate >> 32));
    for (const Candidate candidate : candidates) {
      const Overlap overlap{a, static_cast<std::uint32_t>(candidate >> 32),
                            static_cast<std::uint32_t>(candidate)};
      const PrefixMatcher::Stretch suffix{reads.start(a) + overlap.y, reads.length(a) - overlap.y};
      if (matcher.match(*text_, suffix, {reads.start(overlap.b), reads.length(overlap.b)}) == suffix.length)
        overlaps.push_back(overlap);
    }
  }

  [[nodiscard]] std::size_t index_bytes() const override {
    return text_->bytes() + (seeds_ ? seeds_->bytes() : 0);
  }

  std::unique_ptr<PackedText> text_;
  std::unique_ptr<SeedTable> seeds_;
  std::size_t q_ = 0;
};

const Registrar<Auto> registrar({
    .name = "auto",
    .summary = "our engine: lossless seeds from the start of each read, verified on packed letters",
    .time = "O(n + C k l/64) for C candidates of length l; k^2 for k under edits",
    .space = "O(n)",
});

}  // namespace
}  // namespace nearmatch
