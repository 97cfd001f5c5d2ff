// Our engines against the dynamic programme, on inputs long and repetitive enough to fill several stripes, to
// overflow byte lanes and to make seeds common.
#include <gmock/gmock.h>

#include "algorithms/matching_statistics/engine/engine.hpp"
#include "generators/recipe.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/instances.hpp"

namespace nearmatch {
namespace {

Instance with_mutated_copy(Settings recipe, double rate, int k, const char* metric) {
  recipe.insert({{"queries.generator", "mutated"},
                 {"queries.substitution_rate", rate},
                 {"queries.indel_rate", rate / 4}});
  Instance instance = make_instance(recipe);
  instance.parameters = {{"k", k}, {"metric", metric}};
  return instance;
}

Answer by_table(std::string_view problem, const Instance& instance) {
  return solve(find_plugin(problem, "dynamic-programme"), instance);
}

class PrefixEnginesThreads : public ::testing::TestWithParam<const char*> {
 protected:
  static void check_lengths(const Settings& recipe, double rate, int k) {
    const Instance instance = with_mutated_copy(recipe, rate, k, GetParam());
    const Answer expected = by_table(MatchingStatistics::name, instance);
    for (const char* name : {"diagonal-scan", "adaptive-seeds", "auto"})
      EXPECT_TRUE(always_gives(find_plugin(MatchingStatistics::name, name), instance, expected))
          << to_string(recipe) << ", k=" << k;
  }

  static void check_reads(const char* problem, const char* source, int k, int min_length) {
    Instance instance = make_instance({{"generator", "reads"},
                                       {"count", 40},
                                       {"length", 30},
                                       {"max_length", 260},
                                       {"indel_rate", 0.005},
                                       {"substitution_rate", 0.005},
                                       {"from.generator", source},
                                       {"from.n", 900}});
    instance.parameters = {{"k", k}, {"metric", GetParam()}, {"min_length", min_length}};
    const Answer expected = by_table(problem, instance);
    EXPECT_GT(expected.rows(), 0U);
    EXPECT_TRUE(always_gives(find_plugin(problem, "auto"), instance, expected)) << source << ", k=" << k;
  }
};

TEST_P(PrefixEnginesThreads, MatchesLongerThanAByte) {
  check_lengths({{"generator", "interspersed"}, {"n", 2500}, {"alphabet", "dna"}, {"records", 3}}, 0.004, 2);
}

TEST_P(PrefixEnginesThreads, DistantSequences) {
  check_lengths({{"generator", "uniform"}, {"n", 2000}}, 0.3, 3);
  check_lengths({{"generator", "uniform"}, {"n", 1500}, {"sigma", 20}}, 0.2, 1);
}

TEST_P(PrefixEnginesThreads, PeriodicSequences) {
  check_lengths({{"generator", "tandem"}, {"n", 1200}}, 0.02, 2);
  check_lengths({{"generator", "fibonacci"}, {"n", 700}}, 0.01, 1);
}

TEST_P(PrefixEnginesThreads, ManyDifferences) {
  check_lengths({{"generator", "uniform"}, {"n", 300}}, 0.3, 12);
  check_lengths({{"generator", "uniform"}, {"n", 200}}, 0.3, 20);
}

TEST_P(PrefixEnginesThreads, BothDirectionsAtOnce) {
  const Instance instance =
      with_mutated_copy({{"generator", "uniform"}, {"n", 2500}, {"records", 2}}, 0.005, 2, GetParam());
  const MatchLengths lengths = scan_diagonals(MatchingStatistics::read(instance), Directions::both, {});
  EXPECT_THAT(lengths.of_x, ::testing::ElementsAreArray(by_table(MatchingStatistics::name, instance).cells));
  EXPECT_THAT(
      lengths.of_y,
      ::testing::ElementsAreArray(
          by_table(MatchingStatistics::name, {instance.queries, instance.text, instance.parameters}).cells));
}

TEST_P(PrefixEnginesThreads, Overlaps) {
  check_reads("overlaps", "uniform", 2, 30);
  check_reads("overlaps", "tandem", 3, 20);
  check_reads("overlaps", "uniform", 1, 140);
}

TEST_P(PrefixEnginesThreads, CommonSubstrings) {
  check_reads("common-substrings", "uniform", 2, 20);
  check_reads("common-substrings", "tandem", 2, 60);
  check_reads("common-substrings", "uniform", 1, 140);
}

INSTANTIATE_TEST_SUITE_P(Metrics, PrefixEnginesThreads, ::testing::Values("hamming", "edit"),
                         [](const auto& tested) { return tested.param; });

TEST(MatchingStatisticsAuto, ScansOnlyWhereSeedsWouldBeSlow) {
  const auto scans = [](const Settings& recipe, double rate, int k) {
    const Instance instance = with_mutated_copy(recipe, rate, k, "hamming");
    Context context;
    match_lengths(MatchingStatistics::read(instance), Directions::x_only, context);
    return context.counters.contains("scans");
  };
  EXPECT_FALSE(scans({{"generator", "uniform"}, {"n", 200'000}}, 0.05, 2));
  EXPECT_TRUE(scans({{"generator", "uniform"}, {"n", 2000}}, 0.7, 20));
}

TEST(Kmacs, IsALowerBoundThatIsTightWithoutDifferences) {
  const Plugin& kmacs = find_plugin(MatchingStatistics::name, "kmacs");
  const Settings recipe{{"generator", "uniform"}, {"n", 1000}, {"records", 2}};
  const Instance exact = with_mutated_copy(recipe, 0.2, 0, "hamming");
  EXPECT_TRUE(gives(kmacs, exact, by_table(MatchingStatistics::name, exact)));
  for (const char* metric : {"hamming", "edit"}) {
    const Instance instance = with_mutated_copy(recipe, 0.2, 2, metric);
    const Answer found = solve(kmacs, instance);
    const Answer expected = by_table(MatchingStatistics::name, instance);
    EXPECT_THAT(found.cells, ::testing::Pointwise(::testing::Le(), expected.cells));
    EXPECT_NE(found, expected);
  }
  // The longest exact match, "abc", is a dead end, and hides the better "a_cdef".
  const Instance misled = instance_of(MatchingStatistics::name, {Alphabet::text, {"abcdef"}}, {{"k", 1}},
                                      {Alphabet::text, {"abcxxxaycdef"}});
  EXPECT_EQ(solve(kmacs, misled).cells.front(), 4U);
  EXPECT_EQ(by_table(MatchingStatistics::name, misled).cells.front(), 6U);
}

}  // namespace
}  // namespace nearmatch
