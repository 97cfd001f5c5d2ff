#include "algorithms/gapped_search/gapped_index.hpp"

namespace nearmatch {
namespace {

bool has_unknown(std::span<const Symbol> letters) {
  return std::ranges::find(letters, JoinedText::unknown) != letters.end();
}

}  // namespace

void GappedIndex::build(const Input& input, Context& context) {
  text_ = JoinedText({&input.text}, input.both_strands);
  gap_ = {static_cast<Index>(input.g0), static_cast<Index>(input.g1)};
  index(gap_, context.counters);
}

GappedIndex::Output GappedIndex::query(const Input& input, Context& context) {
  const auto forward_records = static_cast<Index>(input.text.records());
  Output hits;
  std::vector<Index> starts;
  comparisons_ = 0;
  for (std::uint32_t pattern = 0; pattern < input.patterns.records(); ++pattern) {
    const std::vector<Symbol> letters = text_.encode(input.patterns.symbols(pattern));
    const GappedPattern gapped(letters, gap_);
    if (letters.empty() || has_unknown(gapped.head()) || has_unknown(gapped.tail())) continue;
    starts.clear();
    find(gapped, starts);
    for (const Index start : starts) {
      if (!text_.holds_window(start, letters.size())) continue;
      const Index record = text_.record_at(start);
      hits.push_back(record < forward_records ? GappedHit{pattern, record, start - text_.start(record), false}
                                              : GappedHit{pattern, record - forward_records,
                                                          text_.end(record) - start - letters.size(), true});
    }
  }
  context.counters["comparisons"] += static_cast<double>(comparisons_);
  return hits;
}

}  // namespace nearmatch
