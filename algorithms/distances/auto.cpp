// Our engines for matching statistics on each pair of records; see matching_statistics/auto.cpp.
#include "algorithms/distances/problem.hpp"

namespace nearmatch {
namespace {

class Auto final : public Solver<Distances> {
  Output query(const Input& input, Context& context) override {
    return pairwise_distances(separate_records(input.sequences), input.k, input.metric, fastest_exact_method,
                              context);
  }
};

const Registrar<Auto> registrar({
    .name = "auto",
    .summary = "for each pair, adaptive seeds or the diagonal scan, whichever is estimated to be faster",
    .time = "O(n^2 k / w) at worst, for w vector lanes",
    .space = "O(n + k^2)",
});

}  // namespace
}  // namespace nearmatch
