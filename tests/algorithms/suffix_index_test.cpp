#include <gmock/gmock.h>

#include "algorithms/index/gapped_suffix_array.hpp"
#include "tests/support/instances.hpp"

namespace nearmatch {
namespace {

JoinedText draw_text(Random& random) {
  const Instance instance = draw_instance(find_problem("mappability"), 200, random);
  return JoinedText({&instance.text}, instance.text.alphabet() == Alphabet::dna);
}

Index matching_letters(const JoinedText& text, std::size_t a, std::size_t b) {
  Index length = 0;
  while (std::max(a, b) + length < text.size() && JoinedText::match(text[a + length], text[b + length]))
    ++length;
  return length;
}

TEST(SuffixArray, SortsEveryAlphabetWidth) {
  Random random(1);
  for (int round = 0; round < 100; ++round) {
    const JoinedText text = draw_text(random);
    const std::vector<Index> order = sort_suffixes(text);
    ASSERT_EQ(order.size(), text.size());
    for (std::size_t rank = 1; rank < order.size(); ++rank) {
      ASSERT_TRUE(std::ranges::lexicographical_compare(text.letters().subspan(order[rank - 1]),
                                                       text.letters().subspan(order[rank])));
    }
  }
}

TEST(Lce, StopsAtMismatchesNsAndBorders) {
  Random random(2);
  for (int round = 0; round < 30; ++round) {
    const Lce lce(draw_text(random));
    for (Index a = 0; a < lce.text().size(); ++a) {
      for (Index b = 0; b < a; ++b) ASSERT_EQ(lce(a, b), matching_letters(lce.text(), a, b));
    }
  }
}

TEST(RangeMinimum, MatchesAScanAcrossBlocks) {
  Random random(3);
  for (const std::size_t size : {1, 31, 32, 33, 64, 500}) {
    std::vector<Index> values(size);
    for (Index& value : values) value = random.below(size);
    const RangeMinimum minimum(values);
    for (std::size_t first = 0; first < size; ++first) {
      for (std::size_t last = first; last < size; ++last) {
        ASSERT_EQ(minimum(first, last), *std::min_element(&values[first], &values[last] + 1));
      }
    }
  }
}

TEST(GappedSuffixArray, NeighboursShareWhatTheGappedLcpSays) {
  Random random(4);
  for (int round = 0; round < 200; ++round) {
    const Lce lce(draw_text(random));
    const Gap gap{static_cast<Index>(random.below(6)), static_cast<Index>(random.below(6))};
    const auto shared_by = [&](std::size_t a, std::size_t b) {
      const Index head = std::min(gap.start, matching_letters(lce.text(), a, b));
      return head < gap.start ? head : head + matching_letters(lce.text(), a + gap.end(), b + gap.end());
    };
    const std::vector<Index> order = sort_gapped_suffixes(lce.suffixes(), gap);
    const std::vector<Index> shared = gapped_lcp(lce, order, gap);
    ASSERT_TRUE(std::ranges::is_permutation(order, lce.suffixes().position));
    for (std::size_t rank = 1; rank < order.size(); ++rank) {
      ASSERT_EQ(shared[rank], shared_by(order[rank - 1], order[rank]));
      // In sorted order, what two suffixes share is the least of what the neighbours between them do.
      const std::size_t earlier = random.below(rank);
      ASSERT_EQ(shared_by(order[earlier], order[rank]),
                *std::min_element(&shared[earlier + 1], &shared[rank] + 1));
    }
  }
}

}  // namespace
}  // namespace nearmatch
