#pragma once

#include <cstddef>
#include <functional>

#include "algorithms/core/answer.hpp"
#include "algorithms/core/settings.hpp"

namespace nearmatch {

/// What a solver gets beside its input.
struct Context {
  /// Every option that the plug-in declared, defaults filled in.
  Settings options;
  /// Count in a local variable and add it here once: a look-up per step would be timed.
  Counters counters;
  /// Bytes that the input, output and work space may take together; 0 leaves it to the plug-in.
  std::size_t memory_budget = 0;
  /// Takes the fraction done, from any thread.
  std::function<void(double)> progress = [](double) {};
};

class AnySolver {
 public:
  virtual ~AnySolver() = default;
  /// The size of what `build` keeps for `query`.
  [[nodiscard]] virtual std::size_t index_bytes() const { return 0; }
};

/// One algorithm for problem P. The input's text outlives the solver. `query` follows `build`, and may
/// be called again with other queries.
template <class P>
class Solver : public AnySolver {
 public:
  using Problem = P;
  using Input = typename P::Input;
  using Output = typename P::Output;

  virtual void build(const Input& /*input*/, Context& /*context*/) {}
  virtual Output query(const Input& input, Context& context) = 0;
};

}  // namespace nearmatch
