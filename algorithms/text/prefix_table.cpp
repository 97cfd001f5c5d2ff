#include "algorithms/text/prefix_table.hpp"

#include <algorithm>

#include "algorithms/core/error.hpp"

namespace nearmatch {

void PrefixTable::fill(std::span<const Symbol> a, std::span<const Symbol> b,
                       const std::function<void(std::size_t)>& visit) {
  if (a.size() > INT32_MAX)
    throw InputError("the dynamic programme takes records of fewer than 2^31 letters");
  levels_ = std::min(k_, a.size()) + 1;
  columns_ = b.size() + 1;
  current_.assign(levels_ * columns_, 0);
  below_.assign(levels_ * columns_, 0);
  for (std::size_t i = a.size(); i-- > 0;) {
    current_.swap(below_);
    for (std::size_t t = 0; t < levels_; ++t) fill_level(t, a[i], b);
    visit(i);
  }
  cells_ += static_cast<double>(a.size() * b.size() * levels_);
}

// The loops have no branches and no carried values, so that the compiler vectorises them.
void PrefixTable::fill_level(std::size_t t, Symbol letter, std::span<const Symbol> b) {
  const std::int32_t can_match = matches(alphabet_, letter, letter) ? -1 : 0;
  const std::int32_t* below = &below_[t * columns_];
  std::int32_t* out = &current_[t * columns_];
  const auto fill_with = [&](auto after_mismatch) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::int32_t match = can_match & -static_cast<std::int32_t>(b[j] == letter);
      out[j] = std::max(match & (below[j + 1] + 1), after_mismatch(j));
    }
  };
  if (t == 0) return fill_with([](std::size_t) { return 0; });

  const std::int32_t* fewer_below = below - columns_;
  const std::int32_t* fewer = out - columns_;
  if (metric_ == Metric::hamming) return fill_with([&](std::size_t j) { return fewer_below[j + 1] + 1; });
  fill_with([&](std::size_t j) {
    return std::max(std::max(fewer_below[j + 1], fewer_below[j]) + 1, +fewer[j + 1]);
  });
  out[b.size()] = fewer_below[b.size()] + 1;
}

}  // namespace nearmatch
