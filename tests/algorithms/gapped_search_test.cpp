// Crochemore and Tischler's definitions, and the smallest texts on which their printed formulas go wrong.
#include <gmock/gmock.h>

#include "algorithms/gapped_search/problem.hpp"
#include "algorithms/index/gapped_suffix_array.hpp"
#include "generators/recipe.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/instances.hpp"

namespace nearmatch {
namespace {

using ::testing::ElementsAre;

constexpr const char* problem = GappedSearch::name;

struct Arrays {
  std::vector<Index> suffixes;
  std::vector<Index> lcp;
};

/// Without the first two ranks, which the sentinel and the border take when g0 > 0.
Arrays arrays_of(std::string_view letters, Gap gap) {
  const Sequences text(Alphabet::text, {letters});
  const Lce lce(JoinedText({&text}));
  const std::vector<Index> suffixes = sort_gapped_suffixes(lce.suffixes(), gap);
  const std::vector<Index> lcp = gapped_lcp(lce, suffixes, gap);
  return {{suffixes.begin() + 2, suffixes.end()}, {lcp.begin() + 2, lcp.end()}};
}

Answer forward_hits(std::initializer_list<std::uint64_t> positions) {
  Answer answer{4};
  for (const std::uint64_t position : positions) answer.add({0, 0, position, 0});
  return answer;
}

Instance text_instance(std::string_view text, std::string_view pattern, int g0, int g1) {
  return instance_of(problem, {Alphabet::text, {text}}, {{"g0", g0}, {"g1", g1}},
                     {Alphabet::text, {pattern}});
}

TEST(GappedSearch, CounterexamplesToThePrintedConstruction) {
  EXPECT_THAT(arrays_of("abb", {1, 1}).suffixes, ElementsAre(0, 2, 1));         // GRANK tests LCP[r]
  EXPECT_THAT(arrays_of("aab", {1, 1}).suffixes, ElementsAre(1, 0, 2));         // GRANK leaves out r itself
  EXPECT_THAT(arrays_of("ababab", {1, 1}).lcp, ElementsAre(0, 1, 3, 0, 1, 2));  // LCP[p] + 1
  EXPECT_THAT(arrays_of("aa", {1, 1}).suffixes, ElementsAre(1, 0));             // classes of HRANK
}

TEST(GappedSearch, EverySearchReadsThoseArraysRightly) {
  EXPECT_TRUE(all_give(problem, text_instance("abb", "a?b", 1, 1), forward_hits({0})));
  EXPECT_TRUE(all_give(problem, text_instance("aab", "a?b", 1, 1), forward_hits({0})));
  EXPECT_TRUE(all_give(problem, text_instance("ababab", "a?ab", 1, 1), forward_hits({0, 2})));
  EXPECT_TRUE(all_give(problem, text_instance("aa", "a?", 1, 1), forward_hits({0})));
  // With g0 = 0 the printed gLCP reads gSA[-1].
  EXPECT_TRUE(all_give(problem, text_instance("ababab", "?a", 0, 1), forward_hits({1, 3})));
}

TEST(GappedSearch, TheGapIgnoresNsButDoesNotBridgeRecords) {
  const Instance instance = instance_of(problem, {Alphabet::dna, {"ANCC", "A", "CC"}}, {{"g0", 1}, {"g1", 1}},
                                        {Alphabet::dna, {"ANCC", "ANNC"}});
  EXPECT_TRUE(all_give(problem, instance, forward_hits({0})));
}

TEST(GappedSearch, TheReverseStrandIgnoresTheSameLettersOfThePattern) {
  // The reverse complement of A?CCC is GGG?T, not G?GTT.
  const Instance instance = instance_of(problem, {Alphabet::dna, {"GGGCT", "GAGTT"}}, {{"g0", 1}, {"g1", 1}},
                                        {Alphabet::dna, {"AACCC"}});
  EXPECT_TRUE(all_give(problem, instance, {4, {0, 0, 0, 1}}));
}

// The property suite draws too few patterns for `auto` to build an index, and too short a text for wide
// offsets.
TEST(GappedSearch, AllAgreeOnManyPatterns) {
  const Instance drawn = make_instance({{"generator", "uniform"},
                                        {"alphabet", "dna"},
                                        {"n", 5000},
                                        {"records", 3},
                                        {"queries.generator", "reads"},
                                        {"queries.count", 100},
                                        {"queries.length", 9}});
  const Instance instance = instance_of(problem, drawn.text, {{"g0", 2}, {"g1", 3}}, drawn.queries);
  const Answer expected = solve(find_plugin(problem, "naive"), instance);
  ASSERT_GT(expected.rows(), 100U);
  EXPECT_TRUE(all_give(problem, instance, expected));
}

TEST(GappedFilter, FindsEachPairOfThreeFragments) {
  // Section 3's example: a mismatch in each fragment in turn, the middle one being the gapped pair's.
  const Instance instance = instance_of("search", {Alphabet::text, {"xbcdef.abxdef.abcdex.abcdef.xbxdef"}},
                                        {{"k", 1}}, {Alphabet::text, {"abcdef"}});
  EXPECT_TRUE(
      all_give("search", instance, {5, {0, 0, 0, 0, 1, 0, 0, 7, 0, 1, 0, 0, 14, 0, 1, 0, 0, 21, 0, 0}}));
}

}  // namespace
}  // namespace nearmatch
