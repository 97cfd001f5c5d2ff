// The definition: every suffix of every read against every other read. O(n r l) time for r reads of length l,
// and k times that under edits.
#include "algorithms/overlaps/problem.hpp"
#include "algorithms/text/naive_prefix.hpp"

namespace nearmatch {
namespace {

class Naive final : public Solver<Overlaps> {
  Output query(const Input& input, Context& /*context*/) override {
    const Sequences& reads = input.reads;
    Output overlaps;
    for (std::uint32_t a = 0; a < reads.records(); ++a) {
      const std::vector<Symbol> first = reads.symbols(a);
      for (std::uint32_t b = 0; b < reads.records(); ++b) {
        if (a == b) continue;
        const std::vector<Symbol> second = reads.symbols(b);
        for (std::uint32_t y = 0; y + input.min_length <= first.size(); ++y) {
          const auto suffix = std::span(first).subspan(y);
          if (naive_prefix(suffix, second, input.k, input.metric, reads.alphabet()) == suffix.size())
            overlaps.push_back({a, b, y});
        }
      }
    }
    return overlaps;
  }
};

const Registrar<Naive> registrar({
    .name = "naive",
    .summary = "compares every suffix of every read with every other read",
    .time = "O(n^2); O(n^2 k) under edits",
    .space = "O(l) for reads of length l",
});

}  // namespace
}  // namespace nearmatch
