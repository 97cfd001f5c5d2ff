// The definition: every pattern against every position. O(nm) time for each pattern.
#include "algorithms/gapped_search/problem.hpp"

namespace nearmatch {
namespace {

bool matches_at(const GappedSearch::Input& input, const std::vector<Symbol>& pattern, std::size_t start,
                bool reverse) {
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (i >= input.g0 && i < input.g0 + input.g1) continue;
    const Symbol letter =
        reverse ? complement(input.text[start + pattern.size() - 1 - i]) : input.text[start + i];
    if (!matches(input.text.alphabet(), pattern[i], letter)) return false;
  }
  return true;
}

class Naive final : public Solver<GappedSearch> {
  Output query(const Input& input, Context& /*context*/) override {
    const Sequences& text = input.text;
    Output hits;
    for (std::uint32_t pattern = 0; pattern < input.patterns.records(); ++pattern) {
      const std::vector<Symbol> letters = input.patterns.symbols(pattern);
      if (letters.empty()) continue;
      for (std::uint32_t record = 0; record < text.records(); ++record) {
        for (std::size_t position = 0; position + letters.size() <= text.length(record); ++position) {
          const std::size_t start = text.start(record) + position;
          if (matches_at(input, letters, start, false)) hits.push_back({pattern, record, position, false});
          if (input.both_strands && matches_at(input, letters, start, true))
            hits.push_back({pattern, record, position, true});
        }
      }
    }
    return hits;
  }
};

const Registrar<Naive> registrar({
    .name = "naive",
    .summary = "tries every pattern at every position",
    .time = "O(nm) per pattern",
    .space = "O(m)",
});

}  // namespace
}  // namespace nearmatch
