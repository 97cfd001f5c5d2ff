#include "algorithms/core/vector_sort.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <utility>

#include "algorithms/core/vector_width.hpp"

namespace nearmatch {
namespace {

const hwy::Sorter& sorter() {
  static thread_local const hwy::Sorter own;
  return own;
}

}  // namespace

void vector_sort(std::span<std::uint64_t> numbers) {
  if (uses_vectors()) return sorter()(numbers.data(), numbers.size(), hwy::SortAscending());
  std::ranges::sort(numbers);
}

void vector_sort(std::span<KeyedValue> pairs) {
  if (uses_vectors())
    return sorter()(reinterpret_cast<hwy::uint128_t*>(pairs.data()), pairs.size(), hwy::SortAscending());
  std::ranges::sort(pairs, {}, [](const KeyedValue& pair) { return std::pair(pair.key, pair.value); });
}

}  // namespace nearmatch
