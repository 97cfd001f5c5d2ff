#include <gmock/gmock.h>

#include "algorithms/core/error.hpp"
#include "algorithms/mappability/problem.hpp"
#include "generators/recipe.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/instances.hpp"

namespace nearmatch {
namespace {

constexpr const char* problem = Mappability::name;

struct Example {
  const char* text;
  int m;
  int k;
  bool exactly;
  std::vector<std::uint64_t> counts;
};

TEST(Mappability, PapersExampleAndItsCounterexamples) {
  for (Example example : std::vector<Example>{
           {"aabaaabbbb", 3, 0, false, {1, 0, 0, 0, 1, 0, 1, 1}},
           {"aabaaabbbb", 3, 1, false, {3, 2, 1, 4, 3, 5, 2, 2}},
           {"aabaaabbbb", 3, 1, true, {2, 2, 1, 4, 2, 5, 1, 1}},
           {"ab", 1, 0, false, {0, 0}},
           {"babbba", 3, 1, true, {1, 1, 3, 1}},  // line 13
           {"aaab", 3, 1, true, {1, 1}},          // type q
           {"aabb", 3, 1, true, {1, 1}},          // blocks on both sides
           {"aaaab", 4, 1, true, {1, 1}},         // shares of 1/t
           {"aabb", 2, 1, false, {1, 2, 1}},      // m = k + 1
       }) {
    const Instance instance = instance_of(problem, {Alphabet::text, {example.text}},
                                          {{"m", example.m}, {"k", example.k}, {"exactly", example.exactly}});
    example.counts.resize(instance.text.size());
    EXPECT_TRUE(all_give(problem, instance, {1, example.counts})) << describe(instance);
  }
}

// The paper's 1-mappability allows m = 1, which our k < m does not; its misprints show there first.
TEST(Mappability, CounterexamplesWithOneLetterWindows) {
  for (const char* name : {"one-map", "heavy-path", "gapped-suffix-array"}) {
    const auto counts = [&](const char* text) {
      const Settings parameters{{"m", 1}, {"k", 1}, {"exactly", true}};
      return solve(find_plugin(problem, name), instance_of(problem, {Alphabet::text, {text}}, parameters))
          .cells;
    };
    EXPECT_THAT(counts("ab"), ::testing::ElementsAre(1, 1)) << name;
    EXPECT_THAT(counts("aab"), ::testing::ElementsAre(1, 1, 2)) << name;
    EXPECT_THAT(counts("abc"), ::testing::ElementsAre(2, 2, 2)) << name;
  }
}

TEST(Mappability, APalindromeMatchesItsOwnReverseStrand) {
  EXPECT_TRUE(all_give(problem, instance_of(problem, {Alphabet::dna, {"ACGT"}}, {{"m", 4}, {"k", 0}}),
                       {1, {1, 0, 0, 0}}));
}

TEST(Mappability, NMismatchesN) {
  const Sequences text(Alphabet::dna, {"AANA", "AANA"});
  EXPECT_TRUE(
      all_give(problem, instance_of(problem, text, {{"m", 4}, {"k", 0}}), {1, {0, 0, 0, 0, 0, 0, 0, 0}}));
  EXPECT_TRUE(
      all_give(problem, instance_of(problem, text, {{"m", 4}, {"k", 1}}), {1, {1, 0, 0, 0, 1, 0, 0, 0}}));
}

TEST(Mappability, NoWindowOverhangsARecord) {
  const Instance instance =
      instance_of(problem, {Alphabet::dna, {"AAAA", "AAA", "AAA"}}, {{"m", 4}, {"k", 1}});
  EXPECT_TRUE(all_give(problem, instance, {1, std::vector<std::uint64_t>(10)}));
}

TEST(Mappability, FrequencyLeavesOutAWindowWithTooManyNs) {
  const Instance instance = instance_of(problem, {Alphabet::dna, {"ACNNGTA"}}, {{"m", 3}, {"k", 1}});
  Mappability::Output counts(instance.text.size());
  Mappability::count_windows_themselves(Mappability::read(instance), counts);
  EXPECT_THAT(counts, ::testing::ElementsAre(1, 0, 0, 1, 1, 0, 0));
}

/// Repeats, N and several records: enough for groups that merge, split, and are shared among threads.
Instance repetitive(Settings recipe, const Settings& parameters) {
  recipe.insert({{"alphabet", "dna"}, {"records", 3}});
  const Sequences clean = make_instance(recipe).text;
  Sequences text(clean.alphabet());
  for (std::size_t record = 0; record < clean.records(); ++record) {
    std::vector<Symbol> letters = clean.symbols(record);
    for (std::size_t i = 500; i < letters.size() && clean.alphabet() == Alphabet::dna; i += 997)
      letters[i] = dna_n;
    text.add_record("",
                    record == 1 && clean.alphabet() == Alphabet::dna ? reverse_complement(letters) : letters);
  }
  return instance_of(problem, text, parameters);
}

TEST(MappabilityThreads, EnginesAgreeWithBlockExtensionOnRepeats) {
  const std::vector<Settings> recipes{
      {{"generator", "tandem"}, {"n", 6000}, {"period", 2}, {"noise", 0.05}},
      {{"generator", "tandem"},
       {"n", 5000},
       {"period", 7},
       {"noise", 0.04},
       {"sigma", 20},
       {"alphabet", "text"}},
      {{"generator", "interspersed"}, {"n", 40000}, {"families", 2}, {"length", 1200}, {"noise", 0.01}},
      {{"generator", "one-letter"}, {"n", 1500}},
  };
  const std::vector<Settings> settings{{{"m", 24}, {"k", 1}},
                                       {{"m", 36}, {"k", 2}, {"exactly", true}},
                                       {{"m", 63}, {"k", 3}, {"forward_only", true}},
                                       {{"m", 101}, {"k", 4}},
                                       {{"m", 400}, {"k", 12}}};
  for (const Settings& recipe : recipes) {
    for (const Settings& parameters : settings) {
      const Instance instance = repetitive(recipe, parameters);
      const Answer expected = solve(find_plugin(problem, "block-extension"), instance);
      for (const char* name : {"sampled-seeds", "pigeonhole-join"}) {
        const Plugin& engine = find_plugin(problem, name);
        if (why_unsupported(engine, instance.parameters)) continue;
        EXPECT_TRUE(always_gives(engine, instance, expected))
            << to_string(recipe) << "; " << to_string(parameters);
      }
    }
  }
}

TEST(MappabilityThreads, ALargeGroupIsSharedOut) {
  const Instance instance = repetitive({{"generator", "tandem"}, {"n", 45000}, {"period", 1}, {"noise", 0.1}},
                                       {{"m", 40}, {"k", 2}});
  EXPECT_TRUE(always_gives(find_plugin(problem, "sampled-seeds"), instance,
                           solve(find_plugin(problem, "pigeonhole-join"), instance)));
}

TEST(MappabilityThreads, ASatelliteIsSliced) {
  const Plugin& engine = find_plugin(problem, "sampled-seeds");
  const std::vector<Settings> settings{{{"m", 36}, {"k", 2}, {"exactly", true}},
                                       {{"m", 101}, {"k", 4}},
                                       {{"m", 101}, {"k", 4}, {"forward_only", true}},
                                       {{"m", 275}, {"k", 11}}};
  for (const Settings& parameters : settings) {
    const Instance instance =
        repetitive({{"generator", "tandem"}, {"n", 12000}, {"period", 5}, {"noise", 0.02}}, parameters);
    EXPECT_TRUE(always_gives(engine, instance, solve(find_plugin(problem, "block-extension"), instance)))
        << to_string(parameters);

    Context context{.options = complete(engine.options, {}, "option")};
    const auto execution = start(engine, instance, context);
    execution->build();
    execution->query();
    EXPECT_GT(context.counters["sliced_pairs"], 0) << to_string(parameters);
  }
}

TEST(Mappability, ASmallBudgetTakesMorePassesToTheSameAnswer) {
  const Instance instance =
      repetitive({{"generator", "interspersed"}, {"n", 1'000'000}}, {{"m", 20}, {"k", 1}});
  for (const char* name : {"sampled-seeds", "pigeonhole-join"}) {
    const Plugin& engine = find_plugin(problem, name);
    Context context{.options = complete(engine.options, {}, "option"),
                    .memory_budget = std::size_t{34} << 20};
    const auto execution = start(engine, instance, context);
    execution->build();
    execution->query();
    EXPECT_GT(context.counters["passes"], 1);
    EXPECT_TRUE(execution->answer() == solve(engine, instance));

    context.memory_budget = std::size_t{8} << 20;
    EXPECT_THROW(execution->query(), InputError);
  }
}

}  // namespace
}  // namespace nearmatch
