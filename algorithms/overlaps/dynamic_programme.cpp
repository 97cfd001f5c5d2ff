// The first column of the table in text/prefix_table.hpp, for every ordered pair of reads. O(n^2 k) time, and
// O(lk) space for reads of length l.
#include "algorithms/overlaps/problem.hpp"
#include "algorithms/text/prefix_table.hpp"

namespace nearmatch {
namespace {

class DynamicProgramme final : public Solver<Overlaps> {
  Output query(const Input& input, Context& context) override {
    const Sequences& reads = input.reads;
    PrefixTable table(input.k, input.metric, reads.alphabet());
    Output overlaps;
    for (std::uint32_t a = 0; a < reads.records(); ++a) {
      const std::vector<Symbol> first = reads.symbols(a);
      for (std::uint32_t b = 0; b < reads.records() && first.size() >= input.min_length; ++b) {
        if (a == b) continue;
        table.fill(first, reads.symbols(b), [&](std::uint32_t y) {
          const std::size_t matched = table.row(input.k).front();
          if (matched >= input.min_length && y + matched == first.size()) overlaps.push_back({a, b, y});
        });
      }
    }
    context.counters["cells"] += table.cells();
    return overlaps;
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
