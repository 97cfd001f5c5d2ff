// A lossless seed filter. A match from x covers min_length letters of read a. Among their k + 1 pieces is
// one, the pth from 0, that matches exactly and has just p differences before it. Every q-gram goes into a
// table; each hit suggests a start for every piece that it could be, give or take p under edits; and the
// left-maximal ones are extended once each, on packed letters. If the pieces would be empty, every pair of
// positions is a candidate.
//
// O(n + H k + C k l/64) time for H hits and C candidates of length l, with k^2 for k under edits; O(n) space.
#include "algorithms/common_substrings/problem.hpp"
#include "algorithms/core/collect.hpp"
#include "algorithms/index/seed_table.hpp"
#include "algorithms/text/prefix_matcher.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t most_starts_per_task = 1 << 12;

class Auto final : public Solver<CommonSubstrings> {
  /// The starts [first, last) of read a, from each of which it has min_length letters left.
  struct Starts {
    std::uint32_t a;
    std::uint32_t first;
    std::uint32_t last;
  };

  void build(const Input& input, Context& /*context*/) override {
    text_ = std::make_unique<PackedText>(input.reads);
    q_ = input.min_length / (input.k + 1);
    seeds_ = q_ == 0 ? nullptr : std::make_unique<SeedTable>(*text_, SeedTable::Sampling{q_, 1, SIZE_MAX, 0});
  }

  Output query(const Input& input, Context& context) override {
    const Sequences& reads = input.reads;
    std::atomic<std::size_t> extended = 0;
    const auto search_some = [&](std::size_t begin, std::size_t end, Output& substrings) {
      PrefixMatcher matcher(input.k, input.metric);
      Output candidates;
      for (std::uint32_t a = reads.record_at(begin); a < reads.records() && reads.start(a) < end; ++a) {
        if (reads.length(a) < input.min_length) continue;
        const Starts starts{a, static_cast<std::uint32_t>(begin - std::min(begin, reads.start(a))),
                            static_cast<std::uint32_t>(
                                std::min(end - reads.start(a), reads.length(a) - input.min_length + 1))};
        if (starts.first >= starts.last) continue;
        candidates.clear();
        seeds_ ? suggest_by_seeds(input, starts, candidates) : suggest_all(input, starts, candidates);
        for (CommonSubstring& one : candidates) {
          one.length = matcher.match(*text_, suffix(one.a, one.x), suffix(one.b, one.y));
          if (one.length >= input.min_length) substrings.push_back(one);
        }
        extended += candidates.size();
      }
    };
    const std::size_t grain = seeds_ ? std::min(reads.size() / 4 + 1, most_starts_per_task) : 1;
    Output substrings = parallel_collect<CommonSubstring>(reads.size(), grain, context, search_some);
    context.counters["candidates"] += static_cast<double>(extended);
    return substrings;
  }

  [[nodiscard]] PrefixMatcher::Stretch suffix(std::size_t read, std::size_t offset) const {
    return {text_->text().start(read) + offset, text_->text().length(read) - offset};
  }

  static void suggest_all(const Input& input, const Starts& starts, Output& candidates) {
    for (std::uint32_t x = starts.first; x < starts.last; ++x) {
      for (std::uint32_t b = 0; b < input.reads.records(); ++b) {
        for (std::uint32_t y = 0; b != starts.a && y < input.reads.length(b); ++y) {
          if (input.is_left_maximal(starts.a, x, b, y)) candidates.push_back({starts.a, x, b, y, 0});
        }
      }
    }
  }

  void suggest_by_seeds(const Input& input, const Starts& starts, Output& candidates) const {
    const std::size_t count = starts.last - starts.first;
    const auto suggest = [&](std::size_t at, const SeedTable::Seed& seed) {
      if (seed.record == starts.a) return;
      for (std::size_t piece = 0, before = 0; piece <= input.k && before <= at; ++piece, before += q_) {
        if (at - before >= count) continue;
        const auto x = static_cast<std::uint32_t>(starts.first + at - before);
        const std::size_t drift = input.metric == Metric::edit ? piece : 0;
        for (std::uint32_t y = seed.offset - std::min<std::size_t>(seed.offset, before + drift);
             y + before <= seed.offset + drift; ++y) {
          if (input.is_left_maximal(starts.a, x, seed.record, y))
            candidates.push_back({starts.a, x, seed.record, y, 0});
        }
      }
    };
    seeds_->find(input.reads.start(starts.a) + starts.first, count + input.k * q_, suggest);
    std::ranges::sort(candidates);
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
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
    .summary = "our engine: lossless seeds in a table of all q-grams, extended on packed letters",
    .time = "O(n + Hk + C k l/64) for H seed hits and C candidates of length l; k^2 for k under edits",
    .space = "O(n)",
});

}  // namespace
}  // namespace nearmatch
