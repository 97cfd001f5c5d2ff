// The definition: every window against every other. O(n^2 m) time, O(n) space.
#include "algorithms/mappability/problem.hpp"

namespace nearmatch {
namespace {

class Naive final : public Solver<Mappability> {
  Output query(const Input& input, Context& /*context*/) override {
    const Sequences& text = input.text;
    std::vector<std::size_t> windows;
    for (std::size_t record = 0; record < text.records(); ++record) {
      for (std::size_t start = text.start(record); start + input.m <= text.end(record); ++start) {
        windows.push_back(start);
      }
    }

    const auto counts = [&](std::size_t a, std::size_t b, bool reverse) {
      std::size_t distance = 0;
      for (std::size_t i = 0; i < input.m && distance <= input.k; ++i) {
        const Symbol other = reverse ? complement(text[b + input.m - 1 - i]) : text[b + i];
        distance += matches(text.alphabet(), text[a + i], other) ? 0 : 1;
      }
      return input.counts(distance);
    };

    Output others(text.size());
    for (const std::size_t a : windows) {
      for (const std::size_t b : windows) {
        if (a != b && counts(a, b, false)) ++others[a];
        if (input.both_strands && counts(a, b, true)) ++others[a];
      }
    }
    return others;
  }
};

const Registrar<Naive> registrar({
    .name = "naive",
    .summary = "compares every window with every other",
    .time = "O(n^2 m)",
    .space = "O(n)",
});

}  // namespace
}  // namespace nearmatch
