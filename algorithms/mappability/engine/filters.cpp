#include "algorithms/mappability/engine/filters.hpp"

#include <utility>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/mappability/engine/filters.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nearmatch::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Lanes = hn::CappedTag<std::uint64_t, PlaneColumns::padding>;
using Vector = hn::Vec<Lanes>;

HWY_INLINE Vector mismatches(const std::uint64_t* low, const std::uint64_t* high, Vector own_low,
                             Vector own_high) {
  return hn::Or(hn::Xor(hn::LoadU(Lanes(), low), own_low), hn::Xor(hn::LoadU(Lanes(), high), own_high));
}

HWY_INLINE Vector count_under(Vector bits, std::uint64_t mask) {
  return hn::PopulationCount(hn::And(bits, hn::Set(Lanes(), mask)));
}

/// Counts are small, and signed comparison is the one that every instruction set has.
HWY_INLINE auto at_most(Vector counts, std::uint64_t k) {
  const hn::RebindToSigned<Lanes> d;
  return hn::RebindMask(Lanes(),
                        hn::Lt(hn::BitCast(d, counts), hn::Set(d, static_cast<std::int64_t>(k) + 1)));
}

HWY_INLINE std::size_t list_lanes(hn::Mask<Lanes> chosen, Vector lanes, std::size_t first,
                                  std::uint64_t* out) {
  return hn::CompressStore(hn::Add(lanes, hn::Set(Lanes(), first)), chosen, Lanes(), out);
}

HWY_INLINE std::size_t without_padding(const std::uint64_t* passed, std::size_t found, std::size_t count) {
  while (found > 0 && passed[found - 1] >= count) --found;
  return found;
}

std::size_t filter_flanks(const PlaneColumns& left, const PlaneColumns& right, std::size_t count,
                          std::size_t anchor, const FlankTest& shared_test,
                          std::uint64_t* HWY_RESTRICT passed) {
  const Lanes d;
  const FlankTest test = shared_test;
  const std::array planes{left.low(), left.high(), right.low(), right.high()};
  const Vector left_low = hn::Set(d, planes[0][anchor]);
  const Vector left_high = hn::Set(d, planes[1][anchor]);
  const Vector right_low = hn::Set(d, planes[2][anchor]);
  const Vector right_high = hn::Set(d, planes[3][anchor]);
  const Vector lanes = hn::Iota(d, 0);
  std::size_t found = 0;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    const Vector on_left = mismatches(planes[0] + i, planes[1] + i, left_low, left_high);
    const Vector on_right = mismatches(planes[2] + i, planes[3] + i, right_low, right_high);
    const auto halves = hn::Or(at_most(count_under(on_left, test.half), test.k),
                               at_most(count_under(on_right, test.half), test.k));
    if (HWY_LIKELY(hn::AllFalse(d, halves))) continue;
    const auto fits = [&](std::size_t part) HWY_ATTR {
      return at_most(hn::Add(count_under(on_left, test.left[part]), count_under(on_right, test.right[part])),
                     test.k);
    };
    found += list_lanes(hn::Or(hn::Or(fits(0), fits(1)), hn::Or(fits(2), fits(3))), lanes, i, passed + found);
  }
  return without_padding(passed, found, count);
}

std::size_t filter_windows(const PlaneColumns& windows, std::size_t count, std::size_t anchor,
                           std::uint64_t k, std::uint64_t* HWY_RESTRICT passed) {
  const Lanes d;
  const std::uint64_t* low = windows.low();
  const std::uint64_t* high = windows.high();
  const Vector own_low = hn::Set(d, low[anchor]);
  const Vector own_high = hn::Set(d, high[anchor]);
  const Vector lanes = hn::Iota(d, 0);
  std::size_t found = 0;
  for (std::size_t i = anchor + 1; i < count; i += hn::Lanes(d)) {
    const auto close = at_most(hn::PopulationCount(mismatches(low + i, high + i, own_low, own_high)), k);
    if (HWY_UNLIKELY(!hn::AllFalse(d, close))) found += list_lanes(close, lanes, i, passed + found);
  }
  return without_padding(passed, found, count);
}

}  // namespace nearmatch::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearmatch {

HWY_EXPORT(filter_flanks);
HWY_EXPORT(filter_windows);

FlankTest::FlankTest(std::size_t flanks, std::size_t mismatches)
    : k(mismatches), half(low_bits((flanks + 1) / 2)) {
  // Part i is for the windows that cover from share(i) to share(i + 1) - 1 letters of the left flank.
  const auto share = [&](std::size_t part) { return part * (flanks + 1) / left.size(); };
  for (std::size_t part = 0; part < left.size(); ++part) {
    left[part] = low_bits(share(part));
    right[part] = low_bits(flanks + 1 - share(part + 1));
  }
}

bool FlankTest::passes(std::uint64_t on_left, std::uint64_t on_right) const {
  for (std::size_t part = 0; part < left.size(); ++part) {
    if (std::cmp_less_equal(std::popcount(on_left & left[part]) + std::popcount(on_right & right[part]), k))
      return true;
  }
  return false;
}

std::size_t similar_flanks(const PlaneColumns& left, const PlaneColumns& right, std::size_t count,
                           std::size_t anchor, const FlankTest& test, std::uint64_t* passed) {
  return HWY_DYNAMIC_DISPATCH(filter_flanks)(left, right, count, anchor, test, passed);
}

std::size_t similar_windows(const PlaneColumns& windows, std::size_t count, std::size_t anchor,
                            std::uint64_t k, std::uint64_t* passed) {
  return HWY_DYNAMIC_DISPATCH(filter_windows)(windows, count, anchor, k, passed);
}

}  // namespace nearmatch
#endif
