// Takes every registered plug-in through edge and random cases against naive. A new plug-in needs no line
// here. NEARMATCH_TEST_SEED and NEARMATCH_TEST_CASES widen the search.
#include <gmock/gmock.h>

#include <cstdlib>

#include "algorithms/core/parallel.hpp"
#include "algorithms/core/vector_width.hpp"
#include "tests/support/agreement.hpp"
#include "tests/support/instances.hpp"

namespace nearmatch {
namespace {

std::size_t from_environment(const char* name, std::size_t fallback) {
  const char* value = std::getenv(name);
  return value == nullptr ? fallback : std::stoull(value);
}

std::vector<const Plugin*> all_but_naive() {
  std::vector<const Plugin*> all;
  for (const Problem* problem : problems()) {
    std::ranges::copy_if(plugins(problem->name), std::back_inserter(all),
                         [](const Plugin* plugin) { return plugin->name != "naive"; });
  }
  return all;
}

class Property : public ::testing::TestWithParam<const Plugin*> {
 protected:
  /// False if the plug-in does not take the instance.
  bool check(const Instance& instance) {
    const Settings options = draw_settings(plugin_.options, random_);
    if (why_unsupported(plugin_, instance, options)) return false;
    const Answer expected = solve(find_plugin(problem_.name, "naive"), instance);
    if (plugin_.exact) {
      EXPECT_TRUE(gives(plugin_, instance, expected, options))
          << "seed " << seed_ << ", " << vector_target() << ": " << describe(instance);
    } else {
      const Answer found = solve(plugin_, instance, options);
      EXPECT_EQ(found.width, expected.width);
      EXPECT_TRUE(problem_.shape == Problem::Shape::set || found.rows() == expected.rows())
          << describe(instance);
    }
    has_seen_an_answer_ |= std::ranges::any_of(expected.cells, [](std::uint64_t cell) { return cell != 0; });
    return true;
  }

  void check_random(std::size_t cases) {
    std::size_t checked = 0;
    for (std::size_t drawn = 0; checked < cases && drawn < 500 * cases && !HasFailure(); ++drawn) {
      checked += check(draw_instance(problem_, checked % 8 == 7 ? 300 : 60, random_)) ? 1 : 0;
    }
    EXPECT_TRUE(HasFailure() || checked == cases) << "it refuses nearly every instance";
    EXPECT_TRUE(has_seen_an_answer_) << "every answer was empty";
  }

  const Plugin& plugin_ = *GetParam();
  const Problem& problem_ = find_problem(plugin_.problem);
  std::size_t seed_ = from_environment("NEARMATCH_TEST_SEED", 1);
  std::size_t cases_ = from_environment("NEARMATCH_TEST_CASES", 600);
  Random random_{seed_};
  bool has_seen_an_answer_ = false;
};

TEST_P(Property, EdgeCases) {
  constexpr std::size_t settings_for_each = 6;
  std::size_t checked = 0;
  for (Instance& instance : edge_instances(problem_)) {
    for (std::size_t drawn = 0, taken = 0; taken < settings_for_each && drawn < 100 && !HasFailure();
         ++drawn) {
      instance.parameters = draw_instance(problem_, 1, random_).parameters;
      if (check(instance)) ++taken, ++checked;
    }
  }
  EXPECT_GT(checked, 0U);
}

TEST_P(Property, RandomCases) { check_random(cases_); }

TEST_P(Property, ThreadsAndVectorWidths) {
  set_thread_count(3);
  for (const std::string& target : vector_targets()) {
    use_vector_target(target);
    check_random(cases_ / 12);
  }
  use_vector_target(vector_targets().front());
  set_thread_count(1);
}

INSTANTIATE_TEST_SUITE_P(Plugins, Property, ::testing::ValuesIn(all_but_naive()), [](const auto& tested) {
  std::string name = tested.param->problem + "_" + tested.param->name;
  std::ranges::replace(name, '-', '_');
  return name;
});

TEST(Registry, EveryProblemHasAnExactNaiveAndAutoForAllParameters) {
  for (const Problem* problem : problems()) {
    for (const char* name : {"naive", "auto"}) {
      const Plugin& plugin = find_plugin(problem->name, name);
      EXPECT_TRUE(plugin.exact && !plugin.dna_only && plugin.supports.empty())
          << problem->name << ' ' << name;
    }
  }
}

TEST(Registry, EveryPluginStatesItsBounds) {
  for (const Problem* problem : problems()) {
    for (const Plugin* plugin : plugins(problem->name)) {
      EXPECT_FALSE(plugin->summary.empty() || plugin->time.empty() || plugin->space.empty()) << plugin->name;
    }
  }
}

}  // namespace
}  // namespace nearmatch
