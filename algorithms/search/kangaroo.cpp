// Landau and Vishkin, "Efficient string matching with k mismatches", in the form of Galil and Giancarlo,
// "Improved string matching with k mismatches": at each position, jump from mismatch to mismatch by longest
// common extensions. O(nk) time for each pattern.
//
// The extensions come from one suffix array of the text and all M letters of the patterns. It takes O(n + M)
// space and depends on the patterns, so its construction counts as query time.
#include "algorithms/index/lce.hpp"
#include "algorithms/search/problem.hpp"

namespace nearmatch {
namespace {

/// Between the m letters from a and from b; k + 1 for anything more than k.
std::uint32_t distance_between(const Lce& lce, std::size_t a, std::size_t b, std::size_t m, std::size_t k) {
  std::uint32_t distance = 0;
  for (std::size_t at = lce(a, b); at < m && ++distance <= k;) at += 1 + lce(a + at + 1, b + at + 1);
  return distance;
}

class Kangaroo final : public Solver<Search> {
  Output query(const Input& input, Context& /*context*/) override {
    Sequences strands(input.text.alphabet());
    input.for_each_strand([&](std::uint32_t /*pattern*/, bool /*reverse*/,
                              const std::vector<Symbol>& letters) { strands.add_record("", letters); });
    const Lce lce(JoinedText({&input.text, &strands}));
    const JoinedText& text = lce.text();

    Output hits;
    std::size_t strand = input.text.records();
    input.for_each_strand([&](std::uint32_t pattern, bool reverse, const std::vector<Symbol>& letters) {
      const Index pattern_start = text.start(strand++);
      for (std::uint32_t record = 0; record < input.text.records(); ++record) {
        for (std::size_t start = text.start(record); start + letters.size() <= text.end(record); ++start) {
          const std::uint32_t distance = distance_between(lce, start, pattern_start, letters.size(), input.k);
          if (input.reports(distance))
            hits.push_back({pattern, record, start - text.start(record), reverse, distance});
        }
      }
    });
    return hits;
  }
};

const Registrar<Kangaroo> registrar({
    .name = "kangaroo",
    .summary = "at each position, jumps from mismatch to mismatch in constant time",
    .source = "Landau and Vishkin, \"Efficient string matching with k mismatches\"",
    .time = "O(nk) per pattern, after sorting the suffixes of text and patterns",
    .space = "O(n + M), for M letters of patterns",
    .supports = {only("metric", "hamming")},
});

}  // namespace
}  // namespace nearmatch
