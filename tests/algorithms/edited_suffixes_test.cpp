// The definitions on the cases where the framework as printed goes wrong, and the framework's own invariants.
#include <edlib.h>
#include <gmock/gmock.h>

#include <cmath>

#include "algorithms/edited_suffixes/edited_suffix.hpp"
#include "algorithms/text/naive_prefix.hpp"
#include "generators/recipe.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/instances.hpp"

namespace nearmatch {
namespace {

using Records = std::initializer_list<std::string_view>;

::testing::AssertionResult has_lengths(Records x, Records y, int k, const char* metric,
                                       std::vector<std::uint64_t> lengths,
                                       Alphabet alphabet = Alphabet::text) {
  const char* problem = "matching-statistics";
  return all_give(problem, instance_of(problem, {alphabet, x}, {{"k", k}, {"metric", metric}}, {alphabet, y}),
                  {1, std::move(lengths)});
}

TEST(MatchingStatistics, CountLettersOfXAndStopAtItsEnd) {
  EXPECT_TRUE(has_lengths({"aa"}, {"a"}, 1, "edit", {2, 1}));
  EXPECT_TRUE(has_lengths({"abccc"}, {"bddd"}, 1, "edit", {2, 2, 1, 1, 1}));
  EXPECT_TRUE(has_lengths({"ab"}, {"ba"}, 1, "edit", {2, 1}));
  EXPECT_TRUE(has_lengths({"ab"}, {"b"}, 1, "edit", {2, 1}));
  EXPECT_TRUE(has_lengths({"ab"}, {"b"}, 1, "hamming", {1, 1}));
  EXPECT_TRUE(has_lengths({"a"}, {"b"}, 1, "edit", {1}));
}

TEST(MatchingStatistics, StopAtRecordEndsAndPayForN) {
  EXPECT_TRUE(has_lengths({"ab", "cd"}, {"abcd"}, 0, "hamming", {2, 1, 2, 1}));
  EXPECT_TRUE(has_lengths({"abcd"}, {"ab", "cd"}, 1, "hamming", {2, 1, 2, 1}));
  EXPECT_TRUE(has_lengths({"abcd"}, {"ab", "cd"}, 1, "edit", {3, 3, 2, 1}));
  EXPECT_TRUE(has_lengths({"ANNC"}, {"ANNC"}, 1, "hamming", {2, 1, 2, 1}, Alphabet::dna));
  EXPECT_TRUE(has_lengths({"ab"}, {""}, 1, "edit", {0, 0}));
}

TEST(EditSearch, NeedsTheWholeReadAndAllowsAnyWindow) {
  const auto finds = [](std::string_view read, std::string_view text, int k,
                        std::vector<std::uint64_t> hits) {
    return all_give("search",
                    instance_of("search", {Alphabet::text, {text}}, {{"k", k}, {"metric", "edit"}},
                                {Alphabet::text, {read}}),
                    {5, std::move(hits)});
  };
  EXPECT_TRUE(finds("baa", "aba", 1, {0, 0, 1, 0, 1}));
  EXPECT_TRUE(finds("aab", "aba", 1, {0, 0, 0, 0, 1}));
  EXPECT_TRUE(finds("cadc", "acac", 2, {0, 0, 0, 0, 2, 0, 0, 1, 0, 1, 0, 0, 2, 0, 2}));
}

TEST(Overlaps, TakeEqualAndContainedReads) {
  const Instance reads =
      instance_of("overlaps", {Alphabet::text, {"abcd", "abcd", "cd", "bc"}}, {{"k", 0}, {"min_length", 2}});
  EXPECT_TRUE(all_give("overlaps", reads, {3, {0, 1, 0, 0, 2, 2, 1, 0, 0, 1, 2, 2}}));
}

TEST(CommonSubstrings, AreNotSymmetricUnderEdits) {
  const char* problem = "common-substrings";
  const Instance reads = instance_of(problem, {Alphabet::text, {"aba", "baa"}},
                                     {{"k", 1}, {"metric", "edit"}, {"min_length", 3}});
  EXPECT_TRUE(all_give(problem, reads, {5, {0, 0, 1, 0, 3, 0, 0, 1, 1, 3, 1, 0, 0, 1, 3}}));
}

TEST(NaivePrefix, AgreesWithEdlib) {
  Random random(1);
  const auto draw = [&] {
    std::string letters(random.between(1, 14), 'a');
    for (char& letter : letters) letter = random.pick(std::string_view("ab"));
    return letters;
  };
  for (int round = 0; round < 3000; ++round) {
    const std::string a = draw();
    const std::string b = draw();
    const auto k = static_cast<int>(random.below(5));
    const auto is_within_k = [&](int length) {
      const EdlibAlignResult result =
          edlibAlign(a.data(), length, b.data(), static_cast<int>(b.size()),
                     edlibNewAlignConfig(-1, EDLIB_MODE_SHW, EDLIB_TASK_DISTANCE, nullptr, 0));
      edlibFreeAlignResult(result);
      return result.editDistance <= k;
    };
    std::size_t expected = a.size();
    while (expected > 0 && !is_within_k(static_cast<int>(expected))) --expected;
    ASSERT_EQ(naive_prefix(std::vector<Symbol>(a.begin(), a.end()), std::vector<Symbol>(b.begin(), b.end()),
                           k, Metric::edit, Alphabet::text),
              expected)
        << a << ' ' << b << ' ' << k;
  }
}

TEST(EditedSuffix, SpellsThePapersExample) {
  const Sequences records(Alphabet::text, {"CATCATCATCAT", "CTTATGCAAAT"});
  const EditedText text{JoinedText({&records})};
  const auto letter = [&](char original) { return text.text().encode(original); };
  // The example has five edits, one more than a suffix holds, so its first, the deletion of an A, goes to the
  // other side as an insertion.
  const EditedSuffix edited = EditedSuffix{0}
                                  .with({3, letter('T'), Edit::Kind::substitution})
                                  .with({6, letter('G'), Edit::Kind::insertion})
                                  .with({9, letter('A'), Edit::Kind::substitution})
                                  .with({10, 0, Edit::Kind::deletion});
  const EditedSuffix target =
      EditedSuffix{text.text().start(1)}.with({1, letter('A'), Edit::Kind::insertion});
  EXPECT_EQ(text.common_prefix(edited, target), 12U);
  EXPECT_EQ(text.score(edited, target), 12);
  EXPECT_EQ(text.score(target, edited), 11);
  EXPECT_EQ(joint_cost(edited, target), 5U);
  EXPECT_EQ(joint_cost(edited, edited), 6U);
}

Counters universe_of(int n, int k, const char* sorting) {
  Instance instance = make_instance(
      {{"generator", "uniform"}, {"n", n / 2}, {"queries.generator", "uniform"}, {"queries.n", n / 2}});
  instance.parameters = {{"k", k}, {"metric", "edit"}};
  Context context{.options = {{"sorting", sorting}}};
  const auto execution = start(find_plugin("matching-statistics", "edited-suffixes"), instance, context);
  execution->build();
  execution->query();
  return context.counters;
}

TEST(Universe, KeepsToItsBoundsHoweverItIsSorted) {
  constexpr int n = 600;
  for (const int k : {1, 2}) {
    const Counters merged = universe_of(n, k, "merging");
    const Counters sorted = universe_of(n, k, "comparison");
    EXPECT_GT(merged.at("universe"), n * std::pow(4, k));
    EXPECT_LT(merged.at("universe"), n * std::pow(4 * std::log2(n), k));
    EXPECT_LT(merged.at("most_held"), n * std::pow(4, k + 1) / 3);
    EXPECT_EQ(merged.at("universe"), sorted.at("universe"));
    EXPECT_LT(merged.at("comparisons"), sorted.at("comparisons"));
  }
}

}  // namespace
}  // namespace nearmatch
