#include "algorithms/mappability/joined_windows.hpp"

namespace nearmatch {

std::string alzamel_et_al(std::string_view part) {
  return "Alzamel et al., \"Faster algorithms for 1-mappability of a sequence\", " + std::string(part);
}

std::vector<bool> window_starts(const JoinedText& text, std::size_t m) {
  std::vector<bool> starts(text.size());
  for (Index record = 0; record < text.records(); ++record) {
    for (std::size_t start = text.start(record); start + m <= text.end(record); ++start) starts[start] = true;
  }
  return starts;
}

void count_equal_windows(const SuffixArray& suffixes, std::size_t m, std::span<Index> counts) {
  suffixes.for_each_run(m, [&](Interval equal) {
    if (equal.size() == 1) return;
    for (Index rank = equal.begin; rank < equal.end; ++rank)
      counts[suffixes.position[rank]] += equal.size() - 1;
  });
}

Mappability::Output forward_counts(const Mappability::Input& input, const JoinedText& text,
                                   std::span<const Index> counts) {
  Mappability::Output output(input.text.size());
  for (std::size_t record = 0; record < input.text.records(); ++record) {
    std::ranges::copy(counts.subspan(text.start(record), input.text.length(record)),
                      output.data() + input.text.start(record));
  }
  return output;
}

}  // namespace nearmatch
