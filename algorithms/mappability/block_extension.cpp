// Alzamel et al., "Faster algorithms for 1-mappability of a sequence", section 3. Cut the text into blocks
// of length L, so that two matching windows share an exact block; find each block's other occurrences in
// the suffix array, and extend them by LCE queries. O(n + m Occ) time for Occ such pairs, which is O(kn)
// on random text if m >= (k + 2)(log_sigma n + 1). O(n) space.
//
// Departures from the paper:
// - L = floor((m + 1) / (k + 2)); the printed floor(m / (k + 2)) is 0 when m = k + 1.
// - A pair of windows counts once, at the first clean block of the window that is credited. The printed
//   shares of 1/t lose pairs, count others twice, and do not add up in floating point.
#include <optional>

#include "algorithms/index/lce.hpp"
#include "algorithms/mappability/joined_windows.hpp"

namespace nearmatch {
namespace {

class BlockExtension final : public Solver<Mappability> {
  void build(const Input& input, Context& /*context*/) override {
    forward_.emplace(join_strands(input));
    backward_.emplace(forward_->text().reversed());
  }

  Output query(const Input& input, Context& context) override {
    const JoinedText& text = forward_->text();
    const std::vector<Index>& position = forward_->suffixes().position;
    const Index forward_strand_end = text.start(input.text.records());
    block_ = (input.m + 1) / (input.k + 2);
    counts_.assign(text.size(), 0);

    std::size_t pairs = 0;
    forward_->suffixes().for_each_run(block_, [&](Interval occurrences) {
      for (Index a = occurrences.begin; a < occurrences.end && occurrences.size() > 1; ++a) {
        if (position[a] % block_ != 0 || position[a] >= forward_strand_end) continue;
        for (Index b = occurrences.begin; b < occurrences.end; ++b) {
          if (b != a) extend(input, position[a], position[b]);
        }
        pairs += occurrences.size() - 1;
      }
    });
    context.counters["pairs"] += static_cast<double>(pairs);
    return forward_counts(input, text, counts_);
  }

  /// The offsets of the first k + 1 mismatches from a and b, among `room` letters. Returns how many
  /// letters a window can cover.
  static std::size_t find_mismatches(const Lce& lce, std::size_t a, std::size_t b, std::size_t room,
                                     std::size_t k, std::vector<std::size_t>& offsets) {
    offsets.clear();
    for (std::size_t offset = 0; offset < room; ++offset) {
      offset += lce(a + offset, b + offset);
      if (offset >= room) break;
      if (offsets.size() == k) return offset;
      offsets.push_back(offset);
    }
    return room;
  }

  /// Credits the windows around the block at i that match their counterparts around j.
  void extend(const Input& input, std::size_t i, std::size_t j) {
    const JoinedText& text = forward_->text();
    const Index record_i = text.record_at(i);
    const Index record_j = text.record_at(j);
    const std::size_t flanks = input.m - block_;
    const std::size_t room_left = std::min({flanks, i - text.start(record_i), j - text.start(record_j)});
    const std::size_t room_right =
        std::min({flanks, text.end(record_i) - i - block_, text.end(record_j) - j - block_});
    const std::size_t mirror = text.size() - 2;
    const std::size_t reach_left =
        find_mismatches(*backward_, mirror - i, mirror - j, room_left, input.k, left_);
    const std::size_t reach_right =
        find_mismatches(*forward_, i + block_, j + block_, room_right, input.k, right_);

    // A window that holds a whole clean block to the left is counted there.
    std::size_t clean_block = 0;
    for (const std::size_t offset : left_) {
      if (offset / block_ == clean_block) ++clean_block;
    }
    const std::size_t most_left = std::min(reach_left, (clean_block + 1) * block_ - 1);

    std::size_t on_left = 0;
    std::size_t on_right = right_.size();
    for (std::size_t left = flanks - reach_right; left <= most_left; ++left) {
      while (on_left < left_.size() && left_[on_left] < left) ++on_left;
      while (on_right > 0 && right_[on_right - 1] >= flanks - left) --on_right;
      if (input.counts(on_left + on_right)) ++counts_[i - left];
    }
  }

  [[nodiscard]] std::size_t index_bytes() const override { return forward_->bytes() + backward_->bytes(); }

  std::optional<Lce> forward_;
  std::optional<Lce> backward_;
  std::size_t block_ = 0;
  std::vector<Index> counts_;
  std::vector<std::size_t> left_;
  std::vector<std::size_t> right_;
};

const Registrar<BlockExtension> registrar({
    .name = "block-extension",
    .summary = "extends the exact occurrences of each block with LCE queries",
    .source = alzamel_et_al("section 3"),
    .time = "O(kn) on average if m >= (k+2)(log_sigma n + 1); O(kn^2) at worst",
    .space = "O(n)",
});

}  // namespace
}  // namespace nearmatch
