#include "algorithms/core/answer.hpp"

#include <algorithm>
#include <numeric>

namespace nearmatch {

void Answer::sort_rows() {
  const auto before = [&](std::size_t a, std::size_t b) {
    return std::ranges::lexicographical_compare(row(a), row(b));
  };
  std::vector<std::size_t> order(rows());
  std::iota(order.begin(), order.end(), 0);
  if (std::ranges::is_sorted(order, before)) return;
  std::ranges::sort(order, before);

  std::vector<std::uint64_t> sorted;
  sorted.reserve(cells.size());
  for (const std::size_t index : order) sorted.insert(sorted.end(), row(index).begin(), row(index).end());
  cells = std::move(sorted);
}

}  // namespace nearmatch
