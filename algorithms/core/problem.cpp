#include "algorithms/core/problem.hpp"

#include <map>

#include "algorithms/core/error.hpp"
#include "algorithms/core/spelling.hpp"

namespace nearmatch {
namespace {

auto& registry() {
  static std::map<std::string, Problem, std::less<>> by_name;
  return by_name;
}

}  // namespace

void add_problem(Problem problem) {
  std::string name = problem.name;
  registry().emplace(std::move(name), std::move(problem));
}

std::vector<const Problem*> problems() {
  std::vector<const Problem*> all;
  for (const auto& [name, problem] : registry()) all.push_back(&problem);
  return all;
}

const Problem& find_problem(std::string_view name) {
  const auto found = registry().find(name);
  if (found == registry().end()) throw InputError("{}", unknown_name("problem", name, names_of(problems())));
  return found->second;
}

}  // namespace nearmatch
