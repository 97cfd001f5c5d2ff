#include <gmock/gmock.h>

#include <cmath>

#include "algorithms/distances/problem.hpp"
#include "algorithms/distances/tree.hpp"
#include "generators/recipe.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/instances.hpp"

namespace nearmatch {
namespace {

const std::vector<std::string> five{"a", "b", "c", "d", "e"};

Tree tree_of(std::string_view newick) { return parse_newick(newick, five).value_or(Tree()); }

::testing::AssertionResult has_distance(std::string_view x, std::string_view y, int k,
                                        std::uint64_t expected) {
  return all_give(Distances::name, instance_of(Distances::name, {Alphabet::text, {x, y}}, {{"k", k}}),
                  {3, {0, 1, expected}});
}

TEST(Distances, FollowTheFormula) {
  // L is 2 1 0 against "ab", and 2 1 the other way.
  const double expected =
      (std::log(2) / 1 + std::log(3) / 1.5) / 2 - (std::log(3) / 2 + std::log(2) / 1.5) / 2;
  EXPECT_TRUE(has_distance("abc", "ab", 0, std::llround(expected * 1e9)));
  EXPECT_TRUE(has_distance("abcab", "abcab", 2, 0));
  EXPECT_TRUE(has_distance("aa", "ab", 1, 0));
}

TEST(Distances, AreUndefinedIfNothingMatches) {
  EXPECT_TRUE(has_distance("aa", "bb", 0, Distances::undefined));
  EXPECT_TRUE(has_distance("aa", "", 1, Distances::undefined));
}

TEST(NeighbourJoining, RecoversAnAdditiveTree) {
  const Tree tree = join_neighbours(
      {{0, 5, 9, 9, 8}, {5, 0, 10, 10, 9}, {9, 10, 0, 8, 7}, {9, 10, 8, 0, 3}, {8, 9, 7, 3, 0}});
  EXPECT_EQ(robinson_foulds(tree, tree_of("((a,b),c,(d,e));")), 0U);
  EXPECT_THAT(to_newick(tree, five),
              ::testing::AllOf(::testing::HasSubstr("(a:2.000000000,b:3.000000000):3.0"),
                               ::testing::HasSubstr("c:4.0"), ::testing::HasSubstr("d:2.0"),
                               ::testing::HasSubstr("e:1.0")));
  EXPECT_EQ(to_newick(join_neighbours({{0, 1}, {1, 0}}), {"it's", "x:y"}),
            "('it''s':0.500000000,'x:y':0.500000000);");
}

TEST(RobinsonFoulds, CountsUnsharedSplitsWhereverTheRootIs) {
  const Tree tree = tree_of("((a,b),c,(d,e));");
  EXPECT_EQ(robinson_foulds(tree, tree_of("(a:1,(b:1,(c:1,(e:1,d:1):1):1):1);")), 0U);
  EXPECT_EQ(robinson_foulds(tree, tree_of("((a,c),b,(d,e));")), 2U);
  EXPECT_EQ(robinson_foulds(tree, tree_of("((a,d),c,(b,e));")), 4U);
}

TEST(Newick, IsRefusedUnlessEachNameStandsOnce) {
  for (const char* text :
       {"", "(a,b,c,d);", "(a,b,c,d,e,a);", "((a,b,c,d,e);", "(a,b,c,d,e));", "(a,b,c,d,f);"})
    EXPECT_FALSE(parse_newick(text, five)) << text;
}

TEST(DistancesThreads, RecoverTheTreeOnlyWhileThereIsASignal) {
  const auto wrong_splits = [](double rate) {
    Instance instance = make_instance({{"generator", "evolved"},
                                       {"taxa", 8},
                                       {"substitution_rate", rate},
                                       {"from.generator", "uniform"},
                                       {"from.n", 2000}});
    instance.parameters = {{"k", 1}, {"metric", "hamming"}};
    const Plugin& engine = find_plugin(Distances::name, "auto");
    const Answer answer = solve(engine, instance);
    EXPECT_TRUE(always_gives(engine, instance, answer));
    return find_problem(Distances::name).statistics(instance, answer).at("robinson_foulds");
  };
  EXPECT_EQ(wrong_splits(0.03), 0);
  EXPECT_GT(wrong_splits(0.9), 0);
}

}  // namespace
}  // namespace nearmatch
