#include "algorithms/matching_statistics/longest_match.hpp"

#include <stdexcept>

#include "algorithms/text/prefix_matcher.hpp"

namespace nearmatch {

LongestMatch longest_match(const MatchingStatistics::Input& input,
                           const MatchingStatistics::Output& lengths) {
  const std::size_t x = std::ranges::max_element(lengths) - lengths.begin();
  const std::size_t length = lengths[x];
  Sequences both = input.y;
  both.add_record({});
  both.append(input.x, x, x + length);
  const PackedText text(both);
  PrefixMatcher matcher(input.k, input.metric);
  for (std::size_t y = 0; y < input.y.size(); ++y) {
    if (matcher.match(text, {input.y.size(), length}, {y, text.room(y, 0).right}) == length)
      return {length, x, y};
  }
  throw std::logic_error("the matching statistics claim a match that does not exist");
}

}  // namespace nearmatch
