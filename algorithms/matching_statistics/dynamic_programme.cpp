// The row maxima of the table in text/prefix_table.hpp. O(|X| |Y| k) time, O(|Y| k) space.
#include "algorithms/matching_statistics/problem.hpp"
#include "algorithms/text/prefix_table.hpp"

namespace nearmatch {
namespace {

class DynamicProgramme final : public Solver<MatchingStatistics> {
  Output query(const Input& input, Context& context) override {
    PrefixTable table(input.k, input.metric, input.x.alphabet());
    Output lengths(input.x.size());
    for (std::size_t b = 0; b < input.y.records(); ++b) {
      const std::vector<Symbol> y = input.y.symbols(b);
      for (std::size_t a = 0; a < input.x.records() && !y.empty(); ++a) {
        table.fill(input.x.symbols(a), y, [&](std::size_t i) {
          std::uint32_t longest = lengths[input.x.start(a) + i];
          for (const std::uint32_t length : table.row(input.k)) longest = std::max(longest, length);
          lengths[input.x.start(a) + i] = longest;
        });
      }
    }
    context.counters["cells"] += table.cells();
    return lengths;
  }
};

const Registrar<DynamicProgramme> registrar({
    .name = "dynamic-programme",
    .summary = "fills the table of approximate common prefixes, row by row",
    .time = "O(n^2 k)",
    .space = "O(nk)",
});

}  // namespace
}  // namespace nearmatch
