#include <edlib.h>
#include <gmock/gmock.h>

#include "algorithms/search/problem.hpp"
#include "algorithms/text/alignment.hpp"
#include "generators/recipe.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/instances.hpp"

namespace nearmatch {
namespace {

constexpr const char* problem = Search::name;

Instance reads_in_repeats(int length, int k, const char* metric,
                          const Settings& text = {{"alphabet", "dna"}}) {
  Settings recipe = text;
  recipe.insert({{"generator", "interspersed"},
                 {"n", 40000},
                 {"records", 3},
                 {"families", 1},
                 {"share", 0.6},
                 {"noise", 0.03},
                 {"queries.generator", "reads"},
                 {"queries.count", 25},
                 {"queries.length", length},
                 {"queries.errors", k},
                 {"queries.indel_share", std::string_view(metric) == "edit" ? 0.4 : 0.0}});
  Instance instance = make_instance(recipe);
  instance.parameters =
      complete(find_problem(problem).parameters, {{"k", k}, {"metric", metric}}, "parameter");
  return instance;
}

void expect_mapper_to_match(const char* reference, const Instance& instance) {
  const Answer expected = solve(find_plugin(problem, reference), instance);
  EXPECT_EQ(find_problem(problem).audit(instance, expected), std::nullopt);
  EXPECT_TRUE(always_gives(find_plugin(problem, "auto"), instance, expected))
      << to_string(instance.parameters);
}

TEST(MapperThreads, MatchesNaiveFromExactSeedsToLargeK) {
  for (const auto& [length, k] :
       {std::pair(36, 1), {100, 3}, {23, 5}, {23, 7}, {200, 30}, {64, 0}, {12, 6}}) {
    expect_mapper_to_match("naive", reads_in_repeats(length, k, "hamming"));
  }
  expect_mapper_to_match("naive", reads_in_repeats(40, 6, "hamming", {{"sigma", 20}}));
}

TEST(MapperThreads, MatchesMyersUnderEdits) {
  for (const auto& [length, k] : {std::pair(150, 4), {36, 2}, {65, 1}, {200, 20}, {20, 8}}) {
    expect_mapper_to_match("myers", reads_in_repeats(length, k, "edit"));
  }
  expect_mapper_to_match("myers", reads_in_repeats(70, 3, "edit", {{"sigma", 1000}}));
}

TEST(Mapper, VariantsOfASeedCoverNInReadAndText) {
  Instance instance = reads_in_repeats(24, 1, "hamming");
  for (Sequences* sequences : {&instance.text, &instance.queries}) {
    Sequences masked(Alphabet::dna);
    for (std::size_t record = 0; record < sequences->records(); ++record) {
      std::vector<Symbol> letters = sequences->symbols(record);
      for (std::size_t i = record % 13; i < letters.size(); i += 13) letters[i] = dna_n;
      masked.add_record("", letters);
    }
    *sequences = masked;
  }
  instance.parameters["k"] = 6;
  instance.truth = {};
  expect_mapper_to_match("naive", instance);
}

TEST(Search, TheAuditNoticesALostRead) {
  const Instance instance = reads_in_repeats(50, 2, "hamming");
  Answer hits = solve(find_plugin(problem, "auto"), instance);
  while (hits.row(hits.rows() - 1)[0] == 24) hits.cells.resize(hits.cells.size() - hits.width);
  EXPECT_THAT(find_problem(problem).audit(instance, hits),
              ::testing::Optional(::testing::HasSubstr("pattern 24")));
}

TEST(Search, EditDistancesAreEdlibs) {
  Instance instance = reads_in_repeats(90, 9, "edit", {{"n", 600}, {"records", 1}});
  instance.parameters["k"] = 90;
  const std::string text = instance.text.letters(0);
  const Answer hits = solve(find_plugin(problem, "auto"), instance);
  ASSERT_EQ(hits.rows(), 25 * text.size());
  for (const auto& hit : rows_of(hits)) {
    const std::string read = instance.queries.letters(hit[0]);
    const EdlibAlignResult result = edlibAlign(
        read.data(), static_cast<int>(read.size()), &text[hit[2]], static_cast<int>(text.size() - hit[2]),
        edlibNewAlignConfig(-1, EDLIB_MODE_SHW, EDLIB_TASK_DISTANCE, nullptr, 0));
    const int distance = result.editDistance;
    edlibFreeAlignResult(result);
    ASSERT_EQ(hit[4], static_cast<std::uint64_t>(distance));
  }
}

TEST(Alignment, SpellsEachKindOfEdit) {
  const auto cigar = [](std::string_view pattern, std::string_view text) {
    const Sequences both(Alphabet::dna, {pattern, text});
    return align_to_prefix(both.symbols(0), both.symbols(1), Alphabet::dna);
  };
  EXPECT_EQ(cigar("ACGTAC", "ACCTACGG"), "6M");
  EXPECT_EQ(cigar("ACGTTCAG", "ACGATTCAGG"), "3M1D5M");
  EXPECT_EQ(cigar("ACGATTCAG", "ACGTTCAGGG"), "3M1I5M");
  EXPECT_EQ(cigar("ACGT", "AC"), "2M2I");
}

}  // namespace
}  // namespace nearmatch
