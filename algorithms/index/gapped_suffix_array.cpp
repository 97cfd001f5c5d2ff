#include "algorithms/index/gapped_suffix_array.hpp"

namespace nearmatch {

std::vector<Index> sort_gapped_suffixes(const SuffixArray& suffixes, Gap gap) {
  const Index n = suffixes.size();
  std::vector<Index> group_at(n);
  std::vector<Index> next_rank;
  suffixes.for_each_run(gap.start, [&](Interval group) {
    for (Index rank = group.begin; rank < group.end; ++rank)
      group_at[suffixes.position[rank]] = next_rank.size();
    next_rank.push_back(group.begin);
  });

  std::vector<Index> sorted(n);
  const auto deal = [&](Index position) { sorted[next_rank[group_at[position]]++] = position; };
  // Suffixes that end before the gap does come first, the shortest leading.
  for (Index position = n; position > 0 && position + gap.end() > n; --position) deal(position - 1);
  for (const Index after_gap : suffixes.position) {
    if (after_gap >= gap.end()) deal(after_gap - gap.end());
  }
  return sorted;
}

std::vector<Index> gapped_lcp(const Lce& lce, std::span<const Index> gapped_suffixes, Gap gap) {
  std::vector<Index> shared(gapped_suffixes.size());
  for (std::size_t rank = 1; rank < shared.size(); ++rank) {
    shared[rank] = std::min(lce.suffixes().lcp[rank], gap.start);
    const std::size_t a = gapped_suffixes[rank - 1] + gap.end();
    const std::size_t b = gapped_suffixes[rank] + gap.end();
    if (shared[rank] == gap.start && std::max(a, b) < shared.size()) shared[rank] += lce(a, b);
  }
  return shared;
}

}  // namespace nearmatch
