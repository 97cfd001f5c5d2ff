// Mappability by sliding a window down each diagonal of the text against itself, so that a pair of windows
// costs O(1) instead of O(m). O(n^2) time, O(n) space.
#include "algorithms/mappability/problem.hpp"

namespace {

using namespace nearmatch;

class Diagonals final : public Solver<Mappability> {
  Output query(const Input& input, Context& context) override {
    const Sequences& text = input.text;
    std::vector<bool> starts_window(text.size());
    for (std::size_t i = 0; i < text.size(); ++i)
      starts_window[i] = i + input.m <= text.end(text.record_at(i));

    Output counts(text.size());
    for (std::size_t shift = 1; shift < text.size(); ++shift) {
      const auto differs = [&](std::size_t i) {
        return matches(text.alphabet(), text[i], text[i + shift]) ? 0 : 1;
      };
      std::size_t distance = 0;
      for (std::size_t last = 0; last + shift < text.size(); ++last) {
        distance += differs(last);
        if (last + 1 < input.m) continue;
        const std::size_t first = last + 1 - input.m;
        if (input.counts(distance) && starts_window[first] && starts_window[first + shift]) {
          ++counts[first];
          ++counts[first + shift];
        }
        distance -= differs(first);
      }
      context.counters["diagonals"] += 1;
    }
    return counts;
  }
};

const Registrar<Diagonals> registrar({
    .name = "diagonals",
    .summary = "slides a window down each diagonal",
    .time = "O(n^2)",
    .space = "O(n)",
    .supports = {only("forward_only", true)},
});

}  // namespace
