// The definition: every suffix of X against every suffix of Y. O(|X| |Y| l) time for matches of length l, and
// k times that under edits.
#include "algorithms/matching_statistics/problem.hpp"
#include "algorithms/text/naive_prefix.hpp"

namespace nearmatch {
namespace {

class Naive final : public Solver<MatchingStatistics> {
  Output query(const Input& input, Context& /*context*/) override {
    Output lengths(input.x.size());
    for (std::size_t a = 0; a < input.x.records(); ++a) {
      const std::vector<Symbol> x = input.x.symbols(a);
      for (std::size_t b = 0; b < input.y.records(); ++b) {
        const std::vector<Symbol> y = input.y.symbols(b);
        for (std::size_t i = 0; i < x.size(); ++i) {
          std::uint32_t& longest = lengths[input.x.start(a) + i];
          for (std::size_t j = 0; j < y.size() && longest < x.size() - i; ++j) {
            longest = std::max<std::uint32_t>(
                longest, naive_prefix(std::span(x).subspan(i), std::span(y).subspan(j), input.k, input.metric,
                                      input.x.alphabet()));
          }
        }
      }
    }
    return lengths;
  }
};

const Registrar<Naive> registrar({
    .name = "naive",
    .summary = "compares every suffix of X with every suffix of Y",
    .time = "O(n^2 l) for matches of length l; O(n^2 l k) under edits",
    .space = "O(n)",
});

}  // namespace
}  // namespace nearmatch
