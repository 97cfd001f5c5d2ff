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

using Flank = SeedTable::Flank;

bool within_mismatches(Flank a, Flank b, std::size_t letters, std::size_t allowed) {
  return static_cast<std::size_t>(std::popcount(((a.low ^ b.low) | (a.high ^ b.high)) & low_bits(letters))) <=
         allowed;
}

/// Diagonal transitions for fewer than Flank::length / 2 edits, with no branch on the letters: most hits are
/// by chance, and their mismatches cannot be predicted. Having got i letters along a diagonal is written as i
/// low bits.
bool within_edits(Flank a, Flank b, std::size_t letters, int allowed) {
  constexpr int middle = Flank::length / 2;
  const std::uint32_t goal = 1U << letters;
  const auto slide = [&](std::uint32_t reached, int diagonal) {
    const auto shifted = [&](std::uint32_t plane) { return plane << middle >> (middle + diagonal); };
    const std::uint32_t stops = (((a.low ^ shifted(b.low)) | (a.high ^ shifted(b.high))) & ~reached) | goal;
    return (stops - 1) & ~stops;
  };
  std::array<std::uint32_t, Flank::length> furthest{slide(0, 0)};
  std::uint32_t best = furthest[0];
  for (int edits = 1; edits <= allowed; ++edits) {
    std::uint32_t lower = 0;
    std::uint32_t same = 0;
    for (int diagonal = -edits; diagonal <= edits; ++diagonal) {
      const std::uint32_t higher = furthest[edits + diagonal];
      best |= furthest[edits + diagonal] =
          slide(diagonal < edits ? lower | (same | higher) << 1 | 1 : lower, diagonal);
      lower = std::exchange(same, higher);
    }
  }
  return best + 1 == goal;
}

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
        seeds_ ? suggest_by_seeds(input, a, candidates) : suggest_all(input, a, candidates);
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
  [[nodiscard]] bool flanks_agree(const Input& input, const SeedTable::Seed& seed, Flank in_a) const {
    const std::size_t allowed = seed.offset == 0 ? input.k : seed.offset / q_;
    const std::size_t letters = std::min(seed.offset == 0 ? input.k * q_ : seed.offset,
                                         shortest_partner(Flank::length, allowed, input.metric));
    if (letters <= allowed) return true;
    return input.metric == Metric::hamming
               ? within_mismatches(seed.flank, in_a, letters, allowed)
               : within_edits(seed.flank, in_a, letters, static_cast<int>(allowed));
  }

  void suggest_by_seeds(const Input& input, std::uint32_t a, std::vector<Candidate>& candidates) const {
    const std::size_t start = input.reads.start(a);
    const std::size_t length = input.reads.length(a);
    const std::size_t last_y = length - input.min_length;
    const auto drift_of = [&](std::size_t offset) { return input.metric == Metric::edit ? offset / q_ : 0; };
    const std::size_t last_seed = std::min(length - q_, last_y + input.k * q_ + drift_of(input.k * q_));
    seeds_->find(start, last_seed + 1, [&](std::size_t at, const SeedTable::Seed& seed) {
      const std::size_t drift = drift_of(seed.offset);
      if (seed.record == a || at + drift < seed.offset || at > last_y + seed.offset + drift) return;
      if (!flanks_agree(input, seed, seeds_->flank(start + at, seed.offset))) return;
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
