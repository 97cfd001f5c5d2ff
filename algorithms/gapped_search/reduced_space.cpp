// Crochemore and Tischler, "Gapped Suffix Arrays: a New Index Structure for Fast Approximate Matching",
// section 5. Suffixes that share g0 letters fill the same ranks in the suffix array and the gapped one, so
// the latter is stored as offsets inside these groups, each in as few bits as its group needs. A wavelet tree
// over the widths finds a group's offsets. On random text that is about n (log n - g0 log sigma + log log n)
// bits beside the suffix array. O((m - g1) log n + occ) time for each pattern.
//
// Departures from the paper:
// - Groups are classes of GRANK. Those of HRANK, as printed, are single ranks.
// - A stored number is an offset in the suffix array's group, not a position in the text.
// - The wavelet tree is asked once for each pattern, as a group's offsets lie in a row.
#include <array>
#include <bit>
#include <numeric>

#include "algorithms/gapped_search/gapped_index.hpp"
#include "algorithms/index/packed_bits.hpp"
#include "algorithms/index/wavelet_tree.hpp"
#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

unsigned width_of(Interval group) { return std::bit_width(group.size() - 1); }

class ReducedSpace final : public GappedIndex {
  void index(Gap gap, Counters& counters) override {
    SuffixArray suffixes(text());
    std::vector<Index> widths(text().size());
    std::array<std::size_t, widest + 1> bits{};
    suffixes.for_each_run(gap.start, [&](Interval group) {
      std::fill_n(&widths[group.begin], group.size(), width_of(group));
      bits[width_of(group)] += std::size_t{group.size()} * width_of(group);
    });
    std::exclusive_scan(bits.begin(), bits.end(), first_bit_.begin(), std::size_t{0});
    offsets_ = PackedBits(first_bit_.back() + bits.back());
    store_offsets(suffixes, gap);
    widths_.emplace(widths);
    suffixes_ = std::move(suffixes.position);

    counters["reduced_bytes"] = static_cast<double>(reduced_bytes());
    counters["offset_bytes"] = static_cast<double>(offsets_.bytes());
    const std::size_t plain_bytes = (std::size_t{text().size()} * width_of({0, text().size()}) + 7) / 8;
    counters["plain_bytes"] = static_cast<double>(plain_bytes);
  }

  void store_offsets(const SuffixArray& suffixes, Gap gap) {
    const std::vector<Index> gapped = sort_gapped_suffixes(suffixes, gap);
    auto next_bit = first_bit_;
    suffixes.for_each_run(gap.start, [&](Interval group) {
      const unsigned width = width_of(group);
      for (Index rank = group.begin; rank < group.end; ++rank, next_bit[width] += width)
        offsets_.put(next_bit[width], suffixes.rank[gapped[rank]] - group.begin);
    });
  }

  void find(const GappedPattern& pattern, std::vector<Index>& starts) override {
    const GappedPattern head(pattern.head());
    const Interval group =
        equal_ranks({0, text().size()}, [&](Index rank) { return compare(head, suffixes_[rank]).order; });
    if (group.empty() || pattern.tail().empty()) {
      starts.insert(starts.end(), suffixes_.begin() + group.begin, suffixes_.begin() + group.end);
      return;
    }

    const unsigned width = width_of(group);
    const std::size_t first_bit = first_bit_[width] + std::size_t{widths_->rank(width, group.begin)} * width;
    const auto gapped_suffix = [&](Index place) {
      return suffixes_[group.begin + offsets_.get(first_bit + std::size_t{place} * width, width)];
    };
    const Interval places = equal_ranks({0, group.size()}, [&](Index place) {
      return compare(pattern, gapped_suffix(place), pattern.head().size()).order;
    });
    for (Index place = places.begin; place < places.end; ++place) starts.push_back(gapped_suffix(place));
  }

  [[nodiscard]] std::size_t reduced_bytes() const {
    return offsets_.bytes() + widths_->bytes() + sizeof(first_bit_);
  }
  [[nodiscard]] std::size_t index_bytes() const override {
    return text().bytes() + bytes_of(suffixes_) + reduced_bytes();
  }

  static constexpr unsigned widest = 32;

  std::vector<Index> suffixes_;                      ///< the plain suffix array
  std::optional<WaveletTree> widths_;                ///< the paper's L
  PackedBits offsets_;                               ///< the paper's arrays C, one for each width, end to end
  std::array<std::size_t, widest + 1> first_bit_{};  ///< where each of them starts
};

const Registrar<ReducedSpace> registrar({
    .name = "reduced-space",
    .summary = "the gapped suffix array as small offsets into the suffix array",
    .source = crochemore_tischler("section 5"),
    .time = "O((m - g1) log n + occ) per pattern",
    .space = "about n (log n - g0 log sigma + log log n) bits beside the suffix array",
});

}  // namespace
}  // namespace nearmatch
