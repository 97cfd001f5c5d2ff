// Myers, "A fast bit-vector algorithm for approximate string matching based on dynamic programming": one
// scan of the text for each pattern, without an index. O(n ceil(m / 64)) time for each, O(sigma m / 64)
// space. It scans backwards, to find starts, and computes every block instead of only those within k.
#include "algorithms/search/problem.hpp"
#include "algorithms/text/bit_parallel_edit.hpp"

namespace nearmatch {
namespace {

class Myers final : public Solver<Search> {
  Output query(const Input& input, Context& /*context*/) override {
    const Sequences& text = input.text;
    BitParallelEdit scanner;
    Output hits;
    input.for_each_strand([&](std::uint32_t pattern, bool reverse, const std::vector<Symbol>& letters) {
      scanner.set_pattern(letters, text.alphabet());
      for (std::uint32_t record = 0; record < text.records(); ++record) {
        scanner.scan(
            text.start(record), text.end(record), [&](std::size_t position) { return text[position]; },
            [&](std::size_t start, std::uint32_t distance) {
              if (input.reports(distance))
                hits.push_back({pattern, record, start - text.start(record), reverse, distance});
            });
      }
    });
    return hits;
  }
};

const Registrar<Myers> registrar({
    .name = "myers",
    .summary = "scans the text with the dynamic programme's columns as bit vectors",
    .source =
        "Myers, \"A fast bit-vector algorithm for approximate string matching based on dynamic programming\"",
    .time = "O(n ceil(m/64)) per pattern",
    .space = "O(sigma m/64)",
    .supports = {only("metric", "edit")},
});

}  // namespace
}  // namespace nearmatch
