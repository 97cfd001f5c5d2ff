// The definition: every suffix against every suffix of another read. O(n^2 l) time for matches of length l,
// and k times that under edits.
#include "algorithms/common_substrings/problem.hpp"
#include "algorithms/text/naive_prefix.hpp"

namespace nearmatch {
namespace {

class Naive final : public Solver<CommonSubstrings> {
  Output query(const Input& input, Context& /*context*/) override {
    Output substrings;
    for (std::uint32_t a = 0; a < input.reads.records(); ++a) {
      for (std::uint32_t b = 0; b < input.reads.records(); ++b) {
        if (a != b) compare(input, a, b, substrings);
      }
    }
    return substrings;
  }

  static void compare(const Input& input, std::uint32_t a, std::uint32_t b, Output& substrings) {
    const Alphabet alphabet = input.reads.alphabet();
    const std::vector<Symbol> first = input.reads.symbols(a);
    const std::vector<Symbol> second = input.reads.symbols(b);
    for (std::uint32_t x = 0; x < first.size(); ++x) {
      for (std::uint32_t y = 0; y < second.size(); ++y) {
        if (x > 0 && y > 0 && matches(alphabet, first[x - 1], second[y - 1])) continue;
        const std::uint32_t length = naive_prefix(std::span(first).subspan(x), std::span(second).subspan(y),
                                                  input.k, input.metric, alphabet);
        if (length >= input.min_length) substrings.push_back({a, x, b, y, length});
      }
    }
  }
};

const Registrar<Naive> registrar({
    .name = "naive",
    .summary = "compares every suffix with every suffix of another read",
    .time = "O(n^2 l) for matches of length l; O(n^2 l k) under edits",
    .space = "O(l) for reads of length l",
});

}  // namespace
}  // namespace nearmatch
