#include "harness/run/plan.hpp"

#include <charconv>

#include "algorithms/core/error.hpp"
#include "generators/recipe.hpp"
#include "harness/results/record.hpp"
#include "harness/system/digest.hpp"

namespace nearmatch {
namespace {

/// A description names files without their folders.
std::string paths_in(const Settings& recipe) {
  std::string paths;
  for (const auto& [key, value] : recipe) {
    if (key.ends_with("path")) paths += '\n' + to_string(value);
  }
  return paths;
}

}  // namespace

// Made of descriptions, which leave out defaults, so that an id outlives the addition of a new key.
std::string Job::id() const {
  return digest(fmt::format("{}\n{}\n{}\n{}\n{}", experiment->name,
                            describe_recipe(*recipe) + paths_in(*recipe), describe_parameters(*parameters),
                            contender->variant, threads));
}

std::string Job::title() const {
  return fmt::format("{}{} on {}, {}", contender->variant,
                     threads > 1 ? fmt::format(" with {} threads", threads) : "", describe_recipe(*recipe),
                     describe_parameters(*parameters));
}

Shard Shard::parse(std::string_view typed) {
  Shard shard{0, 0};
  const char* slash = std::from_chars(typed.begin(), typed.end(), shard.index).ptr;
  const bool parsed = slash != typed.end() && *slash == '/' &&
                      std::from_chars(slash + 1, typed.end(), shard.count).ptr == typed.end();
  if (!parsed || shard.index < 1 || shard.index > shard.count) {
    throw InputError("--shard takes I/N with I from 1 to N, not '{}'", typed);
  }
  return shard;
}

Plan::Plan(std::vector<Experiment> experiments) : experiments_(std::move(experiments)) {
  for (const Experiment& experiment : experiments_) {
    for (const Settings& recipe : experiment.inputs) {
      for (const Settings& parameters : experiment.parameters) {
        for (const Contender& contender : experiment.contenders) {
          for (const std::size_t threads : experiment.threads) {
            jobs_.push_back({&experiment, &recipe, &parameters, &contender, threads});
          }
        }
      }
    }
  }
}

std::vector<Job> Plan::jobs_of(Shard shard) const {
  std::vector<Job> share;
  for (std::size_t i = 0; i < jobs_.size(); ++i) {
    if (i % shard.count == shard.index - 1) share.push_back(jobs_[i]);
  }
  return share;
}

}  // namespace nearmatch
