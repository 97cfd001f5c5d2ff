// The worked examples of the papers on search, and the smallest inputs on which their printed algorithms
// go wrong. Positions and ranks count from 1 here, as they do in these papers.
#include <gmock/gmock.h>

#include "algorithms/index/fm_index.hpp"
#include "algorithms/index/grid.hpp"
#include "algorithms/index/suffix_search.hpp"
#include "algorithms/search/problem.hpp"
#include "generators/recipe.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/instances.hpp"

namespace nearmatch {
namespace {

using ::testing::ElementsAre;
using ::testing::UnorderedElementsAreArray;

struct Example {
  std::string_view text;
  std::string_view pattern;
  int k;
  std::vector<std::pair<std::uint64_t, std::uint64_t>> hits;  ///< position and distance
  bool exactly = false;

  [[nodiscard]] Instance instance() const {
    return instance_of(Search::name, {Alphabet::text, {text}}, {{"k", k}, {"exactly", exactly}},
                       {Alphabet::text, {pattern}});
  }

  [[nodiscard]] Answer answer() const {
    Answer rows{5};
    for (const auto& [position, distance] : hits) rows.add({0, 0, position - 1, 0, distance});
    return rows;
  }
};

Counters counters_of(const char* name, const Instance& instance, const Settings& options = {}) {
  const Plugin& plugin = find_plugin(Search::name, name);
  Context context{.options = complete(plugin.options, options, "option")};
  const auto execution = start(plugin, instance, context);
  execution->build();
  execution->query();
  return context.counters;
}

JoinedText joined(std::string_view letters) {
  const Sequences text(Alphabet::text, {letters});
  return JoinedText({&text});
}

std::vector<Symbol> encoded(const JoinedText& text, std::string_view letters) {
  return text.encode(std::vector<Symbol>(letters.begin(), letters.end()));
}

std::vector<Index> from_one(std::span<const Index> positions) {
  std::vector<Index> shifted(positions.begin(), positions.end());
  for (Index& position : shifted) ++position;
  return shifted;
}

/// The sentinel and the border take our ranks 0 and 1, so our rank 2 is the one-mismatch paper's rank 1.
Interval ranks(Index first, Index last) { return {first + 1, last + 2}; }

constexpr std::string_view one_mismatch_text = "cgctgatcaatcgatcgag";

TEST(OneMismatchIndex, ExampleAndCounterexamples) {
  for (const Example& example : std::vector<Example>{
           {one_mismatch_text, "cgat", 1, {{1, 1}, {4, 1}, {8, 1}, {12, 0}, {16, 1}}},  // Tables 1 and 2
           {one_mismatch_text, "cgat", 1, {{1, 1}, {4, 1}, {8, 1}, {16, 1}}, true},     // section 4.4
           {"aabaa", "aa", 1, {{1, 0}, {2, 1}, {3, 1}, {4, 0}}},                        // Lemma 3
           {"aba", "aa", 1, {{1, 1}, {2, 1}}},                               // the cut of section 5.6
           {"aabaa", "aaa", 1, {{1, 1}, {2, 1}, {3, 1}}},                    // that cut for inner j only
           {"babbb", "abb", 1, {{2, 0}, {3, 1}}},                            // its duplicates
           {"aaabaaa", "aaa", 1, {{1, 0}, {2, 1}, {3, 1}, {4, 1}, {5, 0}}},  // a cut on the other axis
           {"aa", "aa", 1, {{1, 0}}},                                        // empty suffix; axis order
           {"aa", "ab", 1, {{1, 1}}},                                        // j = m
           {"ab", "ba", 1, {}},                                              // cyclic BWT
           {"aa", "bb", 1, {}},                                              // nothing to split around
       }) {
    const Instance instance = example.instance();
    EXPECT_TRUE(all_give(Search::name, instance, example.answer())) << describe(instance);
    EXPECT_TRUE(gives(find_plugin(Search::name, "one-mismatch-general"), instance, example.answer(),
                      {{"intervals", "suffix-array"}}))
        << describe(instance);
  }
}

TEST(OneMismatchIndex, OccurrenceListsOfTable1) {
  const SortedSuffixes suffixes(joined(one_mismatch_text));
  for (const auto& [word, positions] :
       std::map<std::string_view, std::vector<Index>>{{"c", {1, 3, 8, 12, 16}},
                                                      {"cg", {1, 12, 16}},
                                                      {"cga", {12, 16}},
                                                      {"gat", {5, 13}},
                                                      {"at", {6, 10, 14}},
                                                      {"t", {4, 7, 11, 15}}}) {
    EXPECT_THAT(from_one(suffixes.positions(suffixes.find(encoded(suffixes.text, word)))),
                UnorderedElementsAreArray(positions))
        << word;
  }
}

TEST(OneMismatchIndex, ArraysOfTable3AndIntervalsOfTable5) {
  const SortedSuffixes forward(joined(one_mismatch_text));
  const SortedSuffixes backward(forward.text.reversed());
  EXPECT_THAT(from_one(forward.positions(ranks(1, 19))),
              ElementsAre(9, 18, 6, 14, 10, 8, 16, 12, 1, 3, 19, 17, 5, 13, 2, 7, 15, 11, 4));
  EXPECT_THAT(from_one(backward.positions(ranks(1, 19))),
              ElementsAre(10, 11, 6, 2, 14, 19, 17, 8, 4, 12, 1, 18, 7, 3, 15, 9, 5, 13, 16));
  EXPECT_THAT(forward.find_prefixes(encoded(forward.text, "cga")),
              ElementsAre(forward.all(), ranks(6, 10), ranks(7, 9), ranks(7, 8)));
  EXPECT_THAT(backward.find_prefixes(encoded(backward.text, "tag")),
              ElementsAre(backward.all(), ranks(16, 19), ranks(16, 18), ranks(17, 18)));
}

TEST(OneMismatchIndex, RectanglesOfTable6OnEveryGrid) {
  const std::vector<std::pair<Index, Index>> points{{9, 19}, {15, 15}, {10, 5}, {19, 18}, {13, 10}, {3, 2},
                                                    {16, 1}, {6, 16},  {1, 8},  {5, 13},  {18, 3},  {8, 17},
                                                    {14, 9}, {4, 14},  {17, 4}, {7, 11}};
  std::vector<Index> row_by_column(20, Grid::no_row);
  std::vector<Index> position_by_row(20);
  for (Index i = 0; i < points.size(); ++i) {
    row_by_column[points[i].first] = points[i].second;
    position_by_row[points[i].second] = i + 1;
  }
  for (const std::string& kind : grid_option().choices) {
    const auto grid = make_grid(kind, row_by_column);
    const auto positions_in = [&](Index left, Index bottom, Index right, Index top) {
      std::vector<Index> found;
      grid->report({left, right + 1}, {bottom, top + 1}, found);
      for (Index& row : found) row = position_by_row[row];
      std::ranges::sort(found);
      return found;
    };
    EXPECT_THAT(positions_in(1, 17, 19, 18), ElementsAre(4, 12)) << kind;
    EXPECT_THAT(positions_in(6, 16, 10, 18), ElementsAre(8, 12)) << kind;
    EXPECT_THAT(positions_in(7, 16, 9, 19), ElementsAre(1, 12)) << kind;
    EXPECT_THAT(positions_in(7, 1, 8, 19), ElementsAre(12, 16)) << kind;
  }
}

TEST(OneMismatchIndex, TheSplitFindsEachHitOnce) {
  const Instance instance = Example{one_mismatch_text, "cgat", 1}.instance();
  EXPECT_EQ(counters_of("one-mismatch-fixed", instance).at("points"), 5);
  EXPECT_EQ(counters_of("one-mismatch-general", instance).at("points"), 5);
  // Without it, the exact occurrence also lies in all four rectangles.
  EXPECT_EQ(counters_of("one-mismatch-fixed", instance, {{"split", false}}).at("points"), 5 + 4);
}

TEST(FixedLengthIndexes, RefitWhenQueriedWithAnotherLength) {
  const Instance built_for = Example{one_mismatch_text, "cgat", 1}.instance();
  const Instance asked = Example{one_mismatch_text, "gatcaa", 1}.instance();
  for (const char* name : {"one-mismatch-fixed", "gapped-filter"}) {
    const Plugin& plugin = find_plugin(Search::name, name);
    Context context{.options = complete(plugin.options, {}, "option")};
    const auto solver = make_solver<Search>(plugin);
    solver->build(Search::read(built_for), context);
    EXPECT_THAT(solver->query(Search::read(asked), context),
                ::testing::UnorderedElementsAre(Hit{0, 0, 4, false, 0}, Hit{0, 0, 12, false, 1}))
        << name;
  }
}

TEST(MismatchTrees, ExamplesAndCounterexamples) {
  for (const Example& example : std::vector<Example>{
           {"ccacacagaagcc", "aaaaacaaac", 4, {{3, 4}}},        // section 1, as drawn
           {"ccacacagaagcc", "aaaaacaac", 4, {{3, 4}}},         // and as written
           {"ccagaca", "aca", 0, {{5, 0}}},                     // Figure 2
           {"acagacc", "acacc", 2, {{1, 2}, {3, 1}}},           // Figure 3
           {"baba", "baaa", 1, {{1, 1}}},                       // the first visit was cut short
           {"ababa", "aaba", 1, {{2, 1}}},                      // and had not reached depth m
           {"aaabbaabb", "aabb", 1, {{2, 0}, {6, 0}, {1, 1}}},  // a pattern on which merge() errs
           {"abbbaababbaab", "abbaab", 1, {{2, 1}, {8, 0}}},    // and one on which 2k + 1 entries are too few
       }) {
    Answer expected = example.answer();
    expected.sort_rows();
    EXPECT_TRUE(all_give(Search::name, example.instance(), expected)) << describe(example.instance());
  }
}

/// Our rank 1 is the paper's row 1, and the border is its $.
TEST(MismatchTrees, BwtOfFigure1AndBackwardSearchOfFigure2) {
  const JoinedText text = joined("ccagaca");
  const auto letter = [&](char symbol) { return text.encode(static_cast<Symbol>(symbol)); };
  for (const Settings& given :
       std::vector<Settings>{{{"compaction", 1}}, {{"compaction", 4}}, {{"ranks", "wavelet-tree"}}}) {
    const Settings options = complete(bwt_options(), given, "option");
    const auto bwt = make_bwt(text, sort_suffixes(text), options);
    std::string last_column;
    for (Index row = 1; row <= 8; ++row) last_column += std::string_view("$$?acg")[bwt->letter_before(row)];
    EXPECT_EQ(last_column, "acgcac$a");
    EXPECT_EQ(bwt->prepend(letter('c'), {2, 6}), (Interval{5, 7}));  // section 6.1: the first two c

    const FmIndex index(text, options);
    EXPECT_EQ(index.prepend(letter('a'), index.all()), (Interval{2, 5}));
    EXPECT_EQ(index.prepend(letter('c'), {2, 5}), (Interval{5, 7}));
    EXPECT_EQ(index.prepend(letter('a'), {5, 7}), (Interval{3, 4}));
    EXPECT_EQ(index.locate(3) + 1, 5U);
  }
}

TEST(MismatchTrees, SearchTreeOfFigure3) {
  const Instance instance = Example{"acagacc", "acacc", 2}.instance();
  // The paths acaga, acc, agacc, ca, cc and ga. The figure has a seventh, which follows $.
  EXPECT_EQ(counters_of("bwt-backtracking", instance, {{"prune", false}}).at("leaves"), 6);
  const Counters tree = counters_of("mismatch-tree", instance);
  EXPECT_EQ(tree.at("leaves"), 6);
  EXPECT_GT(tree.at("derivations"), 0);
  // The text lacks cac, so with k = 1 the bound forbids a mismatch on the first letter.
  EXPECT_LT(counters_of("bwt-backtracking", Example{"acagacc", "acacc", 1}.instance()).at("expansions"),
            counters_of("bwt-backtracking", Example{"acagacc", "acacc", 1}.instance(), {{"prune", false}})
                .at("expansions"));
}

TEST(MismatchTrees, WalksThePlainSearchTreeWithAtMostTwoExpansionsPerLetter) {
  Random random(1);
  double derivations = 0;
  for (int round = 0; round < 300; ++round) {
    Instance instance = draw_instance(find_problem(Search::name), 80, random);
    instance.parameters["metric"] = "hamming";
    Counters tree = counters_of("mismatch-tree", instance);
    Counters plain = counters_of("bwt-backtracking", instance, {{"prune", false}});
    const auto suffixes = static_cast<double>(instance.text.size() + instance.text.records() + 1);
    ASSERT_EQ(tree["leaves"], plain["leaves"]) << describe(instance);
    ASSERT_LE(tree["expansions"], plain["expansions"]) << describe(instance);
    ASSERT_LE(tree["expansions"], 2 * suffixes * tree["searches"]) << describe(instance);
    derivations += tree["derivations"];
  }
  EXPECT_GT(derivations, 0);
}

TEST(MismatchTrees, LeavesFarExceedTheBoundOfProposition4) {
  const Settings recipe{
      {"generator", "uniform"}, {"n", 10'000}, {"queries.generator", "reads"}, {"queries.count", 10}};
  const Instance drawn = make_instance(recipe);
  const Counters tree =
      counters_of("mismatch-tree", instance_of(Search::name, drawn.text, {{"k", 2}}, drawn.queries));
  constexpr double claimed = 1.25 * 1.25 * 1.25;
  EXPECT_GT(tree.at("leaves") / tree.at("searches"), 50 * claimed);
}

TEST(BreakFilter, IsExactOnPatternsWithoutBreaks) {
  const std::string text = std::string(30, 'a') + "b" + std::string(30, 'a') + "ababababababbbabababababab";
  for (const std::string& pattern : {std::string(24, 'a'), std::string("abababababababababababab")}) {
    const Instance instance = Example{text, pattern, 2}.instance();
    const Answer expected = solve(find_plugin(Search::name, "naive"), instance);
    ASSERT_GT(expected.rows(), 0U);
    EXPECT_TRUE(gives(find_plugin(Search::name, "break-filter"), instance, expected));
  }
}

}  // namespace
}  // namespace nearmatch
