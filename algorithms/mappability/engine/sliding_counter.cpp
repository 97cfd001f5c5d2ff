#include "algorithms/mappability/engine/sliding_counter.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/mappability/engine/sliding_counter.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nearmatch::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Words = hn::CappedTag<std::uint64_t, BitRow::size>;
using Bits = hn::Vec<Words>;

/// A count for each bit of a vector: plane i holds bit i of them all. It starts `goal` short of a power of
/// two, so that the top plane tells who has reached the goal.
class SlicedCounter {
 public:
  HWY_INLINE explicit SlicedCounter(std::size_t goal) {
    const std::size_t start = (std::size_t{1} << top) - goal;
    for (std::size_t i = 0; i <= top; ++i) planes_[i] = hn::Set(Words(), -(start >> i & 1));
  }

  HWY_INLINE void change(Bits up, Bits down) {
    Bits carry = hn::Xor(up, down);
    for (Bits& plane : planes_) {
      const Bits passes_on = hn::Xor(plane, down);
      plane = hn::Xor(plane, carry);
      carry = hn::And(carry, passes_on);
    }
  }

  [[nodiscard]] HWY_INLINE Bits at_least_goal() const { return planes_[top]; }
  [[nodiscard]] HWY_INLINE Bits at_goal() const {
    Bits equal = planes_[top];
    for (std::size_t i = 0; i < top; ++i) equal = hn::AndNot(planes_[i], equal);
    return equal;
  }

 private:
  static constexpr std::size_t top = SlidingWindow::counter_bits;
  std::array<Bits, top + 1> planes_;
};

HWY_INLINE void slide_words(const SlidingWindow& window, const BitRow* block, std::size_t word,
                            Bits exponents, BitRow* totals) {
  using Letters = std::span<const SlidingWindow::Letter>;
  const Words d;
  const Bits everyone = hn::Not(hn::Zero(d));
  const auto row = [&](std::uint32_t number) HWY_ATTR { return hn::Load(d, &block[number].words[word]); };
  const auto share = [&](Letters letters) HWY_ATTR {
    Bits all = everyone;
    for (const SlidingWindow::Letter letter : letters) all = hn::And(all, row(letter.same));
    return all;
  };
  const Letters left = window.left;
  const Letters right = window.right;
  const std::size_t flanks = left.size();

  SlicedCounter matches(flanks - window.k);
  for (const SlidingWindow::Letter letter : right) matches.change(row(letter.same), hn::Zero(d));
  Bits eligible = share(window.seed);
  std::size_t earlier_seed = window.step;
  for (std::size_t on_left = 0;; ++on_left) {
    const std::size_t on_right = flanks - on_left;
    if (on_left == earlier_seed) {
      eligible = hn::AndNot(share(left.first(on_left).last(window.seed.size())), eligible);
      earlier_seed += window.step;
    }
    Bits counted = hn::And(eligible, window.exactly ? matches.at_goal() : matches.at_least_goal());
    if (on_right > 0) counted = hn::And(counted, row(right[on_right - 1].inside));
    std::uint64_t* total = &totals[on_left].words[word];
    hn::Store(hn::Add(hn::Load(d, total), hn::Shl(hn::PopulationCount(counted), exponents)), d, total);
    if (on_right == 0) return;
    matches.change(row(left[on_left].same), row(right[on_right - 1].same));
    eligible = hn::And(eligible, row(left[on_left].inside));
  }
}

}  // namespace

void slide_block(const SlidingWindow& window, std::span<const BitRow> block, const BitRow& exponents,
                 std::span<BitRow> totals) {
  for (std::size_t word = 0; word < BitRow::size; word += hn::Lanes(Words()))
    slide_words(window, block.data(), word, hn::Load(Words(), &exponents.words[word]), totals.data());
}

}  // namespace nearmatch::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearmatch {

HWY_EXPORT(slide_block);

void count_sliding_matches(const SlidingWindow& window, std::span<const BitRow> block,
                           const BitRow& exponents, std::span<BitRow> totals) {
  HWY_DYNAMIC_DISPATCH(slide_block)(window, block, exponents, totals);
}

}  // namespace nearmatch
#endif
