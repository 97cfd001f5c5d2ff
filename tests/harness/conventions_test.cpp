// Each convention excuses its own difference and no other.
#include "harness/external/conventions.hpp"

#include <gtest/gtest.h>

namespace nearmatch {
namespace {

using Rows = std::vector<std::vector<std::uint64_t>>;

bool allows(const std::vector<std::string>& conventions, const Rows& exact, const Rows& found) {
  const Instance instance{Sequences(Alphabet::dna, {"ACGTACGTNCGT", "ACGT"}),
                          Sequences(Alphabet::dna, {"ACGT"})};
  const auto answer = [&](const Rows& rows) {
    Answer table{exact.front().size()};
    for (const auto& row : rows) table.cells.insert(table.cells.end(), row.begin(), row.end());
    return table;
  };
  return expected_under(conventions, instance, answer(exact), answer(found)) == answer(found);
}

/// Of the only read in the first record.
std::vector<std::uint64_t> hit(std::uint64_t position, std::uint64_t distance, std::uint64_t strand = 0) {
  return {0, 0, position, strand, distance};
}

TEST(Conventions, OneStrandIsEitherButNotNone) {
  const Rows both{hit(0, 0, 0), hit(0, 0, 1)};
  EXPECT_TRUE(allows({"one-strand-per-position"}, both, {both[0]}));
  EXPECT_TRUE(allows({"one-strand-per-position"}, both, {both[1]}));
  EXPECT_FALSE(allows({"one-strand-per-position"}, both, {}));
}

TEST(Conventions, AReplacedNExcusesOnlyTheHitsThatCoverIt) {
  EXPECT_TRUE(allows({"replaces-n"}, {hit(0, 0)}, {hit(0, 0), hit(5, 1)}));
  EXPECT_TRUE(allows({"replaces-n"}, {hit(8, 1)}, {hit(8, 0)}));
  EXPECT_FALSE(allows({"replaces-n"}, {hit(0, 0)}, {hit(0, 0), hit(4, 0)}));
  EXPECT_FALSE(allows({"replaces-n"}, {hit(8, 1)}, {}));
  EXPECT_FALSE(allows({"replaces-n"}, {hit(0, 0)}, {hit(0, 0), {7, 7, 7, 0, 0}}));
}

TEST(Conventions, Combine) {
  const Rows exact{hit(0, 0, 0), hit(0, 0, 1)};
  const Rows found{hit(0, 0, 1), hit(8, 0)};
  EXPECT_TRUE(allows({"one-strand-per-position", "replaces-n"}, exact, found));
  EXPECT_FALSE(allows({"one-strand-per-position"}, exact, found));
  EXPECT_FALSE(allows({"replaces-n"}, exact, found));
}

TEST(Conventions, ALocusNeedsTrueStartsAndTheBestDistance) {
  const Rows starts{hit(3, 1), hit(4, 0), hit(5, 1)};
  EXPECT_TRUE(allows({"one-hit-per-locus"}, starts, {hit(4, 0)}));
  EXPECT_TRUE(allows({"one-hit-per-locus"}, starts, {hit(3, 2), hit(4, 0)}));
  EXPECT_FALSE(allows({"one-hit-per-locus"}, starts, {hit(3, 1)}));
  EXPECT_FALSE(allows({"one-hit-per-locus"}, starts, {hit(3, 0), hit(4, 0)}));
  EXPECT_FALSE(allows({"one-hit-per-locus"}, starts, {hit(4, 0), hit(6, 1)}));
}

TEST(Conventions, MissedHitsDoNotExcuseFalseOnes) {
  const Rows starts{hit(3, 1), hit(4, 0)};
  EXPECT_TRUE(allows({"one-hit-per-locus", "misses-hits"}, starts, {hit(3, 2)}));
  EXPECT_FALSE(allows({"one-hit-per-locus", "misses-hits"}, starts, {hit(3, 0)}));
  EXPECT_FALSE(allows({"misses-hits"}, starts, {hit(5, 1)}));
}

TEST(Conventions, DistancesMayBeRoundedOrDecimal) {
  const Rows exact{{0, 1, 812'345'678}};
  EXPECT_TRUE(allows({"six-digits"}, exact, {{0, 1, 812'346'000}}));
  EXPECT_FALSE(allows({"six-digits"}, exact, {{0, 1, 812'400'000}}));
  // (0.812345678 - ln 12 / 156 - ln 4 / 20) / ln 10
  const Rows decimal{{0, 1, 315'776'000}};
  EXPECT_TRUE(allows({"decimal-logarithms", "six-digits"}, exact, decimal));
  EXPECT_FALSE(allows({"six-digits"}, exact, decimal));
}

}  // namespace
}  // namespace nearmatch
