// The definition: every pattern against every position. O(nm) time for each pattern under Hamming distance,
// O(n m (m + k)) under edits.
#include <numeric>

#include "algorithms/search/problem.hpp"

namespace nearmatch {
namespace {

/// These give k + 1 for anything more than k.
std::size_t hamming_distance(const Search::Input& input, const std::vector<Symbol>& pattern,
                             std::size_t start, std::size_t end) {
  if (start + pattern.size() > end) return input.k + 1;
  std::size_t distance = 0;
  for (std::size_t i = 0; i < pattern.size() && distance <= input.k; ++i) {
    distance += matches(input.text.alphabet(), pattern[i], input.text[start + i]) ? 0 : 1;
  }
  return distance;
}

std::size_t edit_distance(const Search::Input& input, const std::vector<Symbol>& pattern, std::size_t start,
                          std::size_t end) {
  // column[i] is the distance from the first i letters of the pattern to the text read so far.
  std::vector<std::size_t> column(pattern.size() + 1);
  std::iota(column.begin(), column.end(), 0);
  std::size_t least = std::min(column.back(), input.k + 1);
  for (std::size_t position = start; position < end && std::ranges::min(column) < least; ++position) {
    std::size_t diagonal = column[0]++;
    for (std::size_t i = 1; i <= pattern.size(); ++i) {
      const std::size_t aligned =
          diagonal + (matches(input.text.alphabet(), pattern[i - 1], input.text[position]) ? 0 : 1);
      diagonal = column[i];
      column[i] = std::min({aligned, column[i] + 1, column[i - 1] + 1});
    }
    least = std::min(least, column.back());
  }
  return least;
}

class Naive final : public Solver<Search> {
  Output query(const Input& input, Context& /*context*/) override {
    const Sequences& text = input.text;
    const auto distance_at = input.metric == Metric::hamming ? hamming_distance : edit_distance;
    Output hits;
    input.for_each_strand([&](std::uint32_t pattern, bool reverse, const std::vector<Symbol>& letters) {
      for (std::uint32_t record = 0; record < text.records(); ++record) {
        for (std::size_t start = text.start(record); start < text.end(record); ++start) {
          const auto distance =
              static_cast<std::uint32_t>(distance_at(input, letters, start, text.end(record)));
          if (input.reports(distance))
            hits.push_back({pattern, record, start - text.start(record), reverse, distance});
        }
      }
    });
    return hits;
  }
};

const Registrar<Naive> registrar({
    .name = "naive",
    .summary = "tries every pattern at every position",
    .time = "O(nm) per pattern; O(nm(m+k)) under edits",
    .space = "O(m)",
});

}  // namespace
}  // namespace nearmatch
