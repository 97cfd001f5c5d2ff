#include "algorithms/matching_statistics/engine/stripe.hpp"

#include <algorithm>
#include <array>
#include <limits>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/matching_statistics/engine/stripe.cpp"
#include <hwy/aligned_allocator.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nearmatch::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Lane>
class StripeScanner {
 public:
  explicit StripeScanner(Stripe<Lane>& stripe)
      : stripe_(stripe),
        stride_(stripe.width + margin),
        row_size_((stripe.k + 1) * stride_ + margin),
        memory_(hwy::AllocateAligned<Lane>(2 * row_size_)) {
    if (!memory_) throw std::bad_alloc();
    current_ = memory_.get() + margin;
    below_ = current_ + row_size_;
  }

  bool run() {
    stripe_.row_maxima.assign(stripe_.x.size(), 0);
    stripe_.column_maxima.assign(stripe_.wants_columns ? stripe_.x.size() + stripe_.width : 0, 0);
    clear();
    for (std::size_t i = stripe_.x.size(); i-- > 0;) {
      if (stripe_.x[i] == Stripe<Lane>::border) {
        clear();
        continue;
      }
      stripe_.row_maxima[i] = largest(stripe_.metric == Metric::hamming ? hamming_row(i) : edit_row(i));
      if (stripe_.row_maxima[i] == std::numeric_limits<Lane>::max()) return false;
    }
    return true;
  }

 private:
  /// Zeros between the levels, which the outermost lanes take for their neighbours.
  static constexpr std::size_t margin = Stripe<Lane>::width_unit;
  using Tag = hn::CappedTag<Lane, margin>;
  using Vector = hn::Vec<Tag>;

  void clear() { std::fill_n(memory_.get(), 2 * row_size_, 0); }

  static HWY_INLINE Vector plus_one(Vector lengths) {
    if constexpr (sizeof(Lane) == 1) {
      return hn::SaturatedAdd(lengths, hn::Set(Tag(), 1));
    } else {
      return hn::Add(lengths, hn::Set(Tag(), 1));
    }
  }

  static HWY_INLINE Lane largest(Vector lengths) {
    std::array<Lane, margin> lanes;
    hn::StoreU(lengths, Tag(), lanes.data());
    Lane result = 0;
    for (std::size_t lane = 0; lane < hn::Lanes(Tag()); ++lane) result = std::max(result, lanes[lane]);
    return result;
  }

  /// Diagonals are independent, so each vector goes through all its levels in place. Returns the lanes'
  /// maxima.
  HWY_INLINE Vector hamming_row(std::size_t i) {
    const Tag d;
    // Stores of bytes may alias any member, which would then be loaded again and again.
    const std::size_t width = stripe_.width;
    const std::size_t stride = stride_;
    const std::size_t top = stripe_.k * stride;
    const Lane* y = stripe_.y + i;
    Lane* row = current_;
    Lane* columns = stripe_.wants_columns ? &stripe_.column_maxima[i] : nullptr;
    const Vector letter = hn::Set(d, stripe_.x[i]);
    Vector best = hn::Zero(d);
    for (std::size_t lane = 0; lane < width; lane += hn::Lanes(d)) {
      const Vector letters = hn::LoadU(d, y + lane);
      const auto match = hn::Eq(letters, letter);
      const auto ended = hn::Eq(letters, hn::Set(d, Stripe<Lane>::border));
      Vector fewer = hn::Zero(d);
      Vector length = fewer;
      for (std::size_t level = 0; level <= top; level += stride) {
        const Vector same = hn::IfThenZeroElse(ended, plus_one(hn::Load(d, row + level + lane)));
        length = hn::IfThenElse(match, same, fewer);
        hn::Store(length, d, row + level + lane);
        fewer = same;
      }
      best = hn::Max(best, length);
      if (columns != nullptr) hn::StoreU(hn::Max(length, hn::LoadU(d, columns + lane)), d, columns + lane);
    }
    return best;
  }

  /// A level needs its neighbours in the level before, so the levels are filled one by one.
  HWY_INLINE Vector edit_row(std::size_t i) {
    const Tag d;
    std::swap(current_, below_);
    const std::size_t width = stripe_.width;
    const std::size_t stride = stride_;
    const Lane* y = stripe_.y + i;
    const Vector letter = hn::Set(d, stripe_.x[i]);
    Vector best = hn::Zero(d);
    for (std::size_t t = 0; t <= stripe_.k; ++t) {
      const Lane* below = below_ + t * stride;
      Lane* out = current_ + t * stride;
      for (std::size_t lane = 0; lane < width; lane += hn::Lanes(d)) {
        const Vector letters = hn::LoadU(d, y + lane);
        Vector length = hn::IfThenElseZero(hn::Eq(letters, letter), plus_one(hn::Load(d, below + lane)));
        if (t > 0) {
          const Vector substituted = plus_one(hn::Load(d, below + lane - stride));
          const Vector deleted = plus_one(hn::LoadU(d, below + lane - stride - 1));
          const Vector inserted = hn::LoadU(d, out + lane - stride + 1);
          const auto ended = hn::Eq(letters, hn::Set(d, Stripe<Lane>::border));
          length =
              hn::Max(hn::Max(length, deleted), hn::IfThenZeroElse(ended, hn::Max(substituted, inserted)));
        }
        hn::Store(length, d, out + lane);
        best = hn::Max(best, length);
      }
    }
    return best;
  }

  Stripe<Lane>& stripe_;
  std::size_t stride_;
  std::size_t row_size_;
  hwy::AlignedFreeUniquePtr<Lane[]> memory_;
  Lane* current_ = nullptr;
  Lane* below_ = nullptr;
};

bool scan_narrow(Stripe<std::uint8_t>& stripe) { return StripeScanner<std::uint8_t>(stripe).run(); }
bool scan_wide(Stripe<std::uint32_t>& stripe) { return StripeScanner<std::uint32_t>(stripe).run(); }
std::size_t count_lanes() {
  return hn::Lanes(hn::CappedTag<std::uint8_t, Stripe<std::uint8_t>::width_unit>());
}

}  // namespace nearmatch::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearmatch {

HWY_EXPORT(scan_narrow);
HWY_EXPORT(scan_wide);
HWY_EXPORT(count_lanes);

bool scan(Stripe<std::uint8_t>& stripe) { return HWY_DYNAMIC_DISPATCH(scan_narrow)(stripe); }
bool scan(Stripe<std::uint32_t>& stripe) { return HWY_DYNAMIC_DISPATCH(scan_wide)(stripe); }
std::size_t byte_lanes() { return HWY_DYNAMIC_DISPATCH(count_lanes)(); }

}  // namespace nearmatch
#endif
