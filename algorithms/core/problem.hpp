// A problem is a struct P with
//   name                      what configs call it
//   Input, Output             what its solvers take and give
//   read(Instance) -> Input   may refer to the instance
//   tabulate(Input, Output) -> Answer
// and one ProblemRegistrar<P>, through which the runner handles it without knowing P.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/core/answer.hpp"
#include "algorithms/core/instance.hpp"
#include "algorithms/core/solver.hpp"

namespace nearmatch {

/// A solver bound to an instance, with its phases apart so that each can be timed.
class Execution {
 public:
  virtual ~Execution() = default;
  virtual void build() = 0;
  virtual void query() = 0;
  [[nodiscard]] virtual std::size_t index_bytes() const = 0;
  /// The last query's output, in canonical order.
  [[nodiscard]] virtual Answer answer() const = 0;
};

struct Problem {
  enum class Shape {
    list,  ///< rows stand in a fixed order, such as a value per position
    set,   ///< rows come in any order, each once
  };

  std::string summary;
  std::vector<Setting> parameters;
  bool takes_queries = false;
  Shape shape = Shape::set;
  std::vector<std::string> columns;
  /// Throws InputError for parameters that do not go together.
  std::function<void(const Settings&)> validate = [](const Settings&) {};
  /// Numbers that describe an answer, beside its row count.
  std::function<Counters(const Instance&, const Answer&)> statistics = [](const Instance&, const Answer&) {
    return Counters{};
  };
  /// How an exact answer contradicts the instance's truth, if it does.
  std::function<std::optional<std::string>(const Instance&, const Answer&)> audit =
      [](const Instance&, const Answer&) { return std::optional<std::string>{}; };

  // Filled in by the registrar.
  std::string name;
  std::function<std::unique_ptr<Execution>(std::unique_ptr<AnySolver>, const Instance&, Context&)> bind;
};

void add_problem(Problem problem);
/// By name.
std::vector<const Problem*> problems();
/// Throws InputError if there is none.
const Problem& find_problem(std::string_view name);

template <class P>
class ProblemRegistrar {
 public:
  explicit ProblemRegistrar(Problem problem) {
    problem.name = P::name;
    problem.bind = [shape = problem.shape](std::unique_ptr<AnySolver> solver, const Instance& instance,
                                           Context& context) {
      return std::make_unique<Bound>(std::move(solver), P::read(instance), context, shape);
    };
    add_problem(std::move(problem));
  }

 private:
  class Bound final : public Execution {
   public:
    Bound(std::unique_ptr<AnySolver> solver, typename P::Input input, Context& context, Problem::Shape shape)
        : input_(std::move(input)),
          solver_(static_cast<Solver<P>*>(solver.release())),
          context_(context),
          shape_(shape) {}

    void build() override { solver_->build(input_, context_); }
    void query() override { output_ = solver_->query(input_, context_); }
    [[nodiscard]] std::size_t index_bytes() const override { return solver_->index_bytes(); }
    [[nodiscard]] Answer answer() const override {
      Answer answer = P::tabulate(input_, output_);
      if (shape_ == Problem::Shape::set) answer.sort_rows();
      return answer;
    }

   private:
    typename P::Input input_;
    std::unique_ptr<Solver<P>> solver_;
    Context& context_;
    Problem::Shape shape_;
    typename P::Output output_;
  };
};

}  // namespace nearmatch
