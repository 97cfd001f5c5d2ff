// The top row of the table in text/prefix_table.hpp: a position's distance is the least t with which the
// whole pattern matches there. The text goes in overlapping blocks, so that the rows stay in the cache.
// O(nmk) time for each pattern, O(k (m + k)) space.
#include "algorithms/search/problem.hpp"
#include "algorithms/text/prefix_table.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t shortest_block = 2048;

class DynamicProgramme final : public Solver<Search> {
  Output query(const Input& input, Context& context) override {
    const Sequences& text = input.text;
    PrefixTable table(input.k, input.metric, text.alphabet());
    Output hits;
    for (std::uint32_t record = 0; record < text.records(); ++record) {
      const std::vector<Symbol> target = text.symbols(record);
      input.for_each_strand([&](std::uint32_t pattern, bool reverse, const std::vector<Symbol>& letters) {
        scan(table, letters, target, input.k, [&](std::size_t position, std::uint32_t distance) {
          if (input.reports(distance)) hits.push_back({pattern, record, position, reverse, distance});
        });
      });
    }
    context.counters["cells"] += table.cells();
    return hits;
  }

  template <class Report>
  static void scan(PrefixTable& table, std::span<const Symbol> pattern, std::span<const Symbol> text,
                   std::size_t k, Report report) {
    const std::size_t longest_match = pattern.size() + std::min(k, pattern.size());
    const std::size_t block = std::max(shortest_block, 8 * longest_match);
    for (std::size_t begin = 0; begin < text.size(); begin += block) {
      const auto part = text.subspan(begin, std::min(block + longest_match, text.size() - begin));
      table.fill(pattern, part, [](std::size_t) {});
      for (std::size_t j = 0; j < std::min(block, part.size()); ++j) {
        const auto is_whole = [&](std::size_t t) {
          return static_cast<std::size_t>(table.row(t)[j]) == pattern.size();
        };
        if (!is_whole(k)) continue;
        std::uint32_t distance = 0;
        while (!is_whole(distance)) ++distance;
        report(begin + j, distance);
      }
    }
  }
};

const Registrar<DynamicProgramme> registrar({
    .name = "dynamic-programme",
    .summary = "fills the table of approximate common prefixes for each pattern",
    .time = "O(nmk) per pattern",
    .space = "O(k(m + k))",
});

}  // namespace
}  // namespace nearmatch
