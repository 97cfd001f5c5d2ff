// Crochemore and Tischler, "Gapped Suffix Arrays: a New Index Structure for Fast Approximate Matching",
// section 4.2: plain binary search in the gapped suffix array. O((m - g1) log n + occ) time for each pattern,
// O(n) space. index/gapped_suffix_array.hpp has the construction and its departures from the paper.
#include "algorithms/gapped_search/gapped_index.hpp"
#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

class BinarySearch final : public GappedIndex {
  void index(Gap gap, Counters& /*counters*/) override {
    suffixes_ = sort_gapped_suffixes(SuffixArray(text()), gap);
  }

  void find(const GappedPattern& pattern, std::vector<Index>& starts) override {
    const Interval ranks =
        equal_ranks({0, text().size()}, [&](Index rank) { return compare(pattern, suffixes_[rank]).order; });
    starts.insert(starts.end(), suffixes_.begin() + ranks.begin, suffixes_.begin() + ranks.end);
  }

  [[nodiscard]] std::size_t index_bytes() const override { return text().bytes() + bytes_of(suffixes_); }

  std::vector<Index> suffixes_;
};

const Registrar<BinarySearch> registrar({
    .name = "binary-search",
    .summary = "binary search in the gapped suffix array",
    .source = crochemore_tischler("section 4.2"),
    .time = "O((m - g1) log n + occ) per pattern",
    .space = "O(n)",
});

}  // namespace
}  // namespace nearmatch
