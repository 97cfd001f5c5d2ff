// The large cells of the table in text/prefix_table.hpp, for every ordered pair of reads. O(n^2 k) time, and
// O(lk) space for reads of length l.
#include "algorithms/common_substrings/problem.hpp"
#include "algorithms/text/prefix_table.hpp"

namespace nearmatch {
namespace {

class DynamicProgramme final : public Solver<CommonSubstrings> {
  Output query(const Input& input, Context& context) override {
    const Sequences& reads = input.reads;
    PrefixTable table(input.k, input.metric, reads.alphabet());
    Output substrings;
    for (std::uint32_t a = 0; a < reads.records(); ++a) {
      const std::vector<Symbol> first = reads.symbols(a);
      for (std::uint32_t b = 0; b < reads.records() && first.size() >= input.min_length; ++b) {
        if (a == b) continue;
        table.fill(first, reads.symbols(b), [&](std::uint32_t x) {
          const auto row = table.row(input.k);
          for (std::uint32_t y = 0; y + 1 < row.size(); ++y) {
            const std::uint32_t length = row[y];
            if (length >= input.min_length && input.is_left_maximal(a, x, b, y))
              substrings.push_back({a, x, b, y, length});
          }
        });
      }
    }
    context.counters["cells"] += table.cells();
    return substrings;
  }
};

const Registrar<DynamicProgramme> registrar({
    .name = "dynamic-programme",
    .summary = "fills the table of approximate common prefixes for every pair of reads",
    .time = "O(n^2 k)",
    .space = "O(lk) for reads of length l",
});

}  // namespace
}  // namespace nearmatch
