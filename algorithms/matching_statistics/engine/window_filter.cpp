#include "algorithms/matching_statistics/engine/window_filter.hpp"

#include <array>
#include <numeric>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algorithms/matching_statistics/engine/window_filter.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nearmatch::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Lanes = hn::CappedTag<std::uint64_t, GramIndex::padding>;
using Vector = hn::Vec<Lanes>;

constexpr std::size_t side = Surroundings::side;
/// Beyond this, the surroundings are too short to rule anything out.
constexpr int most_edits = side / 3;

HWY_INLINE Vector all(std::uint64_t value) { return hn::Set(Lanes(), value); }

/// Lists the entries for which `differences(low, high)` is at most k.
template <class Differences>
HWY_INLINE std::size_t list_close(const GramIndex& index, std::size_t first, std::size_t last, std::size_t k,
                                  std::uint64_t* HWY_RESTRICT passed, Differences differences) {
  const Lanes d;
  const hn::RebindToSigned<Lanes> as_signed;  // the comparison that every instruction set has
  const std::uint64_t* low = index.low();
  const std::uint64_t* high = index.high();
  std::size_t found = 0;
  for (std::size_t entry = first; entry < last; entry += hn::Lanes(d)) {
    const Vector counts = differences(hn::LoadU(d, low + entry), hn::LoadU(d, high + entry));
    const auto close = hn::RebindMask(
        d, hn::Lt(hn::BitCast(as_signed, counts), hn::Set(as_signed, static_cast<std::int64_t>(k) + 1)));
    if (HWY_UNLIKELY(!hn::AllFalse(d, close)))
      found += hn::CompressStore(hn::Add(hn::Iota(d, 0), all(entry)), close, d, passed + found);
  }
  while (found > 0 && passed[found - 1] >= last) --found;
  return found;
}

/// The edits that the two sides need, each counted up to k + 1, by diagonal transitions in both halves of a
/// word at once. Having got i letters along a diagonal is written as i low bits, so that the further of two
/// is their OR. `goals` has a bit in each half, where its letters end.
HWY_INLINE Vector count_edits(Vector low, Vector high, const Surroundings& seed, std::uint64_t goals, int k) {
  const Lanes d;
  const Vector ones = all(1 | std::uint64_t{1} << side);
  const auto slide = [&](Vector reached, int diagonal) HWY_ATTR {
    const auto shifted = [&](Vector plane) HWY_ATTR {
      return diagonal < 0 ? hn::ShiftLeftSame(plane, -diagonal) : hn::ShiftRightSame(plane, diagonal);
    };
    const Vector mismatches =
        hn::Or(hn::Xor(shifted(low), all(seed.low)), hn::Xor(shifted(high), all(seed.high)));
    const Vector stops = hn::Or(hn::AndNot(reached, mismatches), all(goals));
    return hn::AndNot(stops, hn::Sub(stops, ones));
  };
  const auto one_further = [&](Vector reached) HWY_ATTR { return hn::Or(hn::Add(reached, reached), ones); };

  std::array<std::array<std::uint64_t, GramIndex::padding>, 2 * most_edits + 1> furthest;
  Vector best = slide(hn::Zero(d), 0);
  hn::StoreU(best, d, furthest[0].data());
  Vector needed = hn::Zero(d);
  for (int edits = 1;; ++edits) {
    needed = hn::Add(needed, hn::PopulationCount(hn::AndNot(hn::Add(best, ones), all(goals))));
    if (edits > k) return needed;
    Vector lower = hn::Zero(d);
    Vector same = hn::Zero(d);
    for (int diagonal = -edits; diagonal <= edits; ++diagonal) {
      std::uint64_t* cell = furthest[edits + diagonal].data();
      const Vector higher = diagonal + 1 < edits ? hn::LoadU(d, cell) : hn::Zero(d);
      const Vector reached =
          slide(diagonal < edits ? hn::Or(lower, one_further(hn::Or(same, higher))) : lower, diagonal);
      hn::StoreU(reached, d, cell);
      best = hn::Or(best, reached);
      lower = same;
      same = higher;
    }
  }
}

std::size_t filter_lanes(const GramIndex& index, std::size_t first, std::size_t last, const WindowTest& test,
                         std::uint64_t* passed) {
  const Surroundings seed = test.seed;
  if (test.metric == Metric::hamming) {
    const std::uint64_t window = low_bits(std::min(test.right, side)) | low_bits(test.left) << side;
    return list_close(index, first, last, test.k, passed, [&](Vector low, Vector high) HWY_ATTR {
      return hn::PopulationCount(
          hn::And(hn::Or(hn::Xor(low, all(seed.low)), hn::Xor(high, all(seed.high))), all(window)));
    });
  }
  if (test.k > most_edits) {
    std::iota(passed, passed + (last - first), first);
    return last - first;
  }
  // A shifted half must not bring the other's letters before its goal.
  const std::size_t room = side - 1 - test.k;
  const std::uint64_t goals =
      std::uint64_t{1} << std::min(test.right, room) | std::uint64_t{1} << (side + std::min(test.left, room));
  const auto k = static_cast<int>(test.k);
  return list_close(index, first, last, test.k, passed,
                    [&](Vector low, Vector high) HWY_ATTR { return count_edits(low, high, seed, goals, k); });
}

}  // namespace nearmatch::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nearmatch {

HWY_EXPORT(filter_lanes);

std::size_t filter_entries(const GramIndex& index, std::size_t first, std::size_t last,
                           const WindowTest& test, std::uint64_t* passed) {
  return HWY_DYNAMIC_DISPATCH(filter_lanes)(index, first, last, test, passed);
}

}  // namespace nearmatch
#endif
