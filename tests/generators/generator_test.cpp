#include <gmock/gmock.h>

#include "algorithms/core/error.hpp"
#include "generators/recipe.hpp"

namespace nearmatch {
namespace {

Sequences text_of(const Settings& recipe) { return make_instance(recipe).text; }

double share_where(std::size_t count, const std::function<bool(std::size_t)>& holds) {
  double found = 0;
  for (std::size_t i = 0; i < count; ++i) found += holds(i) ? 1 : 0;
  return found / static_cast<double>(count);
}

// Stored results are keyed on these bytes. They must be the same with every compiler and in every release.
TEST(Generators, GiveFixedBytesForASeed) {
  const auto sum = [](const char* generator, Settings recipe = {}) {
    recipe.insert({{"generator", generator}, {"n", 5000}, {"seed", 7}});
    const Instance instance = make_instance(recipe);
    return checksum(instance.queries.records() > 0 ? instance.queries : instance.text);
  };
  EXPECT_EQ(sum("uniform"), "75875c7567623501");
  EXPECT_EQ(sum("uniform", {{"sigma", 100000}}), "c1b2d362f9c83872");
  EXPECT_EQ(sum("markov"), "f8c64b31bca79771");
  EXPECT_EQ(sum("tandem"), "8d8e48f8bfdfd4b3");
  EXPECT_EQ(sum("interspersed", {{"alphabet", "dna"}}), "f0e34788f429bc73");
  EXPECT_EQ(sum("uniform", {{"alphabet", "dna"},
                            {"queries.generator", "reads"},
                            {"queries.count", 50},
                            {"queries.indel_rate", 0.01}}),
            "f400e9c84ef3c75f");
  EXPECT_NE(sum("uniform", {{"seed", 8}}), sum("uniform"));
}

TEST(Generators, FixedTextsAreWhatTheyAreNamedFor) {
  EXPECT_EQ(text_of({{"generator", "fibonacci"}, {"n", 13}}).letters(0), "ACAACACAACAAC");
  const Sequences split = text_of({{"generator", "one-letter"}, {"n", 5}, {"records", 2}});
  EXPECT_EQ(split.letters(0) + " " + split.letters(1), "AAA AA");
}

TEST(Generators, UniformUsesTheWholeAlphabet) {
  for (const int sigma : {1, 4, 62, 63, 256, 257, 1000}) {
    EXPECT_EQ(
        std::ssize(text_of({{"generator", "uniform"}, {"n", 30000}, {"sigma", sigma}}).distinct_symbols()),
        sigma);
  }
}

TEST(Generators, NoiseAndBiasAreAsAsked) {
  const Sequences tandem = text_of({{"generator", "tandem"}, {"n", 100000}, {"period", 50}, {"noise", 0.1}});
  EXPECT_NEAR(share_where(99000, [&](std::size_t i) { return tandem[i] == tandem[i + 50]; }), 0.81 + 0.01 / 3,
              0.01);
  const Sequences markov = text_of({{"generator", "markov"}, {"n", 100000}, {"order", 0}, {"bias", 0.6}});
  EXPECT_NEAR(share_where(99000, [&](std::size_t i) { return markov[i] == markov[i + 1]; }), 0.49 + 3 * 0.01,
              0.01);
}

TEST(Generators, ReadsHaveExactlyTheirErrorsWhereTheTruthSays) {
  const Instance instance = make_instance({{"generator", "uniform"},
                                           {"n", 300},
                                           {"records", 3},
                                           {"alphabet", "dna"},
                                           {"queries.generator", "reads"},
                                           {"queries.count", 200},
                                           {"queries.length", 40},
                                           {"queries.errors", 3}});
  ASSERT_EQ(instance.truth.origins.size(), 200U);
  for (std::size_t read = 0; read < 200; ++read) {
    const Origin& origin = instance.truth.origins[read];
    const auto letters = origin.reverse != 0 ? reverse_complement(instance.queries.symbols(read))
                                             : instance.queries.symbols(read);
    const auto source = instance.text.symbols(origin.record);
    EXPECT_EQ(share_where(40, [&](std::size_t i) { return letters[i] != source.at(origin.position + i); }),
              3 / 40.0);
  }
  EXPECT_NEAR(share_where(200, [&](std::size_t i) { return instance.truth.origins[i].reverse != 0; }), 0.5,
              0.15);
}

TEST(Generators, RandomQueriesDoNotRepeatTheText) {
  const Instance instance = make_instance(
      {{"generator", "uniform"}, {"n", 50}, {"queries.generator", "uniform"}, {"queries.n", 50}});
  EXPECT_NE(instance.text.letters(0), instance.queries.letters(0));
}

TEST(Datasets, LambdaIsShippedAndPrefixesAreChecked) {
  const Sequences whole = text_of({{"generator", "dataset"}, {"name", "lambda"}});
  EXPECT_EQ(whole.size(), 48502U);
  EXPECT_EQ(text_of({{"generator", "dataset"}, {"name", "lambda"}, {"offset", 3}, {"n", 9}}).letters(0),
            whole.letters(0).substr(3, 9));
  EXPECT_THROW(text_of({{"generator", "dataset"}, {"name", "lambda"}, {"n", 48503}}), InputError);
}

}  // namespace
}  // namespace nearmatch
