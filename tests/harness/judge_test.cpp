// The judge of claims, on data whose growth is known.
#include "harness/claims/judge.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "generators/random.hpp"
#include "harness/config/json.hpp"
#include "harness/statistics/statistics.hpp"

namespace nearmatch {
namespace {

Record job(const std::string& algorithm, double n, int k, const std::vector<double>& seconds) {
  Record record{.algorithm = algorithm,
                .variant = algorithm,
                .parameters = {{"k", k}},
                .input = {{"n", n}, {"label", "text"}, {"series", "text"}},
                .limits = {{"seconds", 10.0}}};
  for (const double sample : seconds) record.measurement.query.add({sample, sample});
  if (seconds.empty()) record.measurement.status = Status::timeout;
  return record;
}

template <class Cost>
std::vector<Record> scaling(Cost cost, double noise = 0.02, int sizes = 8) {
  Random random(1);
  std::vector<Record> records;
  for (const int k : {1, 2}) {
    for (int step = 0; step < sizes; ++step) {
      const double n = 1000 << step;
      records.push_back(job("a", n, k, {cost(n, k) * std::exp(noise * (2 * random.fraction() - 1))}));
    }
  }
  return records;
}

Judgement judgement(const std::string& keys, const std::vector<Record>& records) {
  const Json json = Json::parse(R"({"claim": "", "of": "a", )" + keys + "}");
  return judge(read_claim(Node(json, "test")), records);
}

Verdict verdict(const std::string& keys, const std::vector<Record>& records) {
  return judgement(keys, records).verdict;
}

TEST(Judge, TellsLinearFromQuadraticGrowth) {
  const auto linear = scaling([](double n, int) { return n; });
  const auto quadratic = scaling([](double n, int) { return n * n; });
  EXPECT_EQ(verdict(R"("grows_as": "n")", linear), Verdict::holds);
  EXPECT_EQ(verdict(R"("grows_as": "n")", quadratic), Verdict::fails);
  EXPECT_EQ(verdict(R"("grows_as": "n^2")", linear), Verdict::holds);
  EXPECT_EQ(verdict(R"("grows_as": "n^2", "tight": true)", linear), Verdict::fails);
}

TEST(Judge, SeesPowersOfALogarithmOnceEachKHasItsConstant) {
  const auto records =
      scaling([](double n, int k) { return std::pow(50, k) * n * std::pow(std::log(n), k); });
  EXPECT_EQ(verdict(R"("grows_as": "n * log(n)^k", "per": "k", "tight": true, "tolerance": 0.03)", records),
            Verdict::holds);
  EXPECT_EQ(verdict(R"("grows_as": "n", "per": "k", "tolerance": 0.03)", records), Verdict::fails);
}

TEST(Judge, FitsGrowthOverAnOption) {
  std::vector<Record> records;
  for (const int block : {1, 2, 4, 8, 16}) {
    records.push_back(job("a", 1000, 1, {1.0 / block}));
    records.back().options = {{"block", block}};
    records.back().variant = to_string(records.back().options);
  }
  EXPECT_EQ(verdict(R"("grows_as": "1 / block", "tight": true)", records), Verdict::holds);
}

TEST(Judge, IsUndecidedOnNoiseFewPointsOrAMissingMeasure) {
  const auto linear = [](double n, int) { return n; };
  EXPECT_EQ(verdict(R"("grows_as": "n", "tight": true)", scaling(linear, 2)), Verdict::inconclusive);
  EXPECT_EQ(verdict(R"("grows_as": "n")", scaling(linear, 0, 2)), Verdict::inconclusive);
  EXPECT_EQ(verdict(R"("measure": "counters.absent", "at_most": 1)", scaling(linear)), Verdict::inconclusive);
}

TEST(Judge, ChecksABoundOnEveryChosenJob) {
  const auto records = scaling([](double n, int k) { return n * k; }, 0);
  EXPECT_EQ(verdict(R"("at_most": "k * n")", records), Verdict::holds);
  EXPECT_EQ(verdict(R"("at_most": "n")", records), Verdict::fails);
  EXPECT_EQ(verdict(R"("at_most": "n", "where": {"k": 1})", records), Verdict::holds);
  EXPECT_EQ(verdict(R"("at_most": "n", "when": "k > 1")", records), Verdict::fails);
  EXPECT_EQ(verdict(R"("at_most": "n", "somewhere": true)", records), Verdict::holds);
}

TEST(Judge, OrdersAlgorithmsOnlyIfTheirSamplesDo) {
  const std::string faster = R"("to": "b", "at_most": 1)";
  EXPECT_EQ(verdict(faster, {job("a", 1, 1, {1, 2}), job("b", 1, 1, {3, 4})}), Verdict::holds);
  EXPECT_EQ(verdict(faster, {job("a", 1, 1, {3, 4}), job("b", 1, 1, {1, 2})}), Verdict::fails);
  EXPECT_EQ(verdict(faster, {job("a", 1, 1, {1, 3}), job("b", 1, 1, {2, 4})}), Verdict::inconclusive);
  EXPECT_EQ(verdict(faster, {job("a", 1, 1, {1}), job("b", 2, 1, {4})}), Verdict::inconclusive);
  EXPECT_EQ(verdict(faster, {job("a", 1, 1, {1}), job("b", 1, 1, {})}), Verdict::holds);
  EXPECT_EQ(verdict(faster, {job("a", 1, 1, {}), job("b", 1, 1, {1})}), Verdict::fails);
  EXPECT_EQ(verdict(R"("to": "b", "at_most": 0.01)", {job("a", 1, 1, {1}), job("b", 1, 1, {})}),
            Verdict::inconclusive);
}

TEST(Judge, StatesARangeThatATimeoutLeavesOpen) {
  const std::string ratio = R"("to": "b", "at_least": 1)";
  const Record measured = job("a", 1, 1, {8});
  const Record rival = job("b", 1, 1, {0.5});
  EXPECT_THAT(judgement(ratio, {measured, rival, job("a", 2, 1, {}), job("b", 2, 1, {5})}).evidence,
              ::testing::HasSubstr("from 16 to 16 or more."));
  EXPECT_THAT(judgement(ratio, {measured, rival, job("a", 2, 1, {5}), job("b", 2, 1, {})}).evidence,
              ::testing::HasSubstr("from 0.5 or less to 16."));
}

TEST(Formula, FollowsTheUsualPrecedence) {
  const auto value = [](const char* text) { return Formula(text)([](const std::string&) { return 8.0; }); };
  EXPECT_EQ(value("1 + 2 * 3 ^ 2 - 8 / 4 / 2"), 18);
  EXPECT_EQ(value("-2 ^ 2 + 2 ^ 3 ^ 2"), 508);
  EXPECT_EQ(value("min(log2(counters.x), 1e3) >= 3"), 1);
  for (const char* wrong : {"", "1 +", "(1", "2 n", "ln(2)", "min(1)"})
    EXPECT_THROW(Formula{wrong}, InputError) << wrong;
}

TEST(Statistics, MatchTheTablesAndHandCalculations) {
  EXPECT_NEAR(student_tail(12.706, 1), 0.025, 1e-5);
  EXPECT_NEAR(student_tail(2.776, 4), 0.025, 1e-4);
  EXPECT_NEAR(student_tail(3.250, 9), 0.005, 1e-5);
  EXPECT_NEAR(p_value_of_rise({1, 2, 3}, {4, 5, 6}), student_tail(3 / std::sqrt(2.0 / 3), 4), 1e-12);
  EXPECT_THAT(adjust_for_multiplicity({0.25, 0.0625, 0.1875}), ::testing::ElementsAre(0.375, 0.1875, 0.375));
  const auto slope = fit_slope({{{0, 0}, {1, 2}, {2, 2}}});
  ASSERT_TRUE(slope);
  EXPECT_NEAR(slope->high, 1 + 12.706 / std::sqrt(3), 1e-3);
}

}  // namespace
}  // namespace nearmatch
