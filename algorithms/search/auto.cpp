// Our mapper as a plug-in; mapper/mapper.hpp has the method and its bounds.
#include <atomic>

#include "algorithms/core/parallel.hpp"
#include "algorithms/search/mapper/mapper.hpp"

namespace nearmatch {
namespace {

class Auto final : public Solver<Search> {
  void build(const Input& input, Context& /*context*/) override { index_ = GenomeIndex::build(input.text); }

  Output query(const Input& input, Context& context) override {
    const std::size_t reads = input.patterns.records();
    const std::size_t reads_per_task = std::min<std::size_t>(reads / (8 * thread_count()) + 1, 4096);
    std::vector<Output> parts(reads / reads_per_task + 1);
    std::atomic<std::size_t> candidates = 0;
    parallel_for(reads, reads_per_task, [&](std::size_t first, std::size_t last) {
      Mapper mapper(index_, input.k, input.metric, input.both_strands);
      mapper.map(input.patterns, first, last, parts[first / reads_per_task]);
      candidates += mapper.candidates();
    });
    context.counters["candidates"] += static_cast<double>(candidates);

    Output hits;
    for (Output& part : parts) {
      std::ranges::copy_if(part, std::back_inserter(hits),
                           [&](const Hit& hit) { return input.reports(hit.distance); });
      part = Output();
    }
    return hits;
  }

  [[nodiscard]] std::size_t index_bytes() const override { return index_.bytes(); }

  GenomeIndex index_;
};

const Registrar<Auto> registrar({
    .name = "auto",
    .summary = "our mapper: lossless seeds in a table of sorted positions, verified on packed letters",
    .time = "O(V log n + C m/32) per pattern, for V seed variants and C candidates",
    .space = "under 6 bytes per base",
});

}  // namespace
}  // namespace nearmatch
