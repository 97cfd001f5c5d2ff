// Highway's vectorised quicksort, which has no scalar form of its own.
#pragma once

#include <cstdint>
#include <span>

namespace nearmatch {

/// Ordered by `key`, then by `value`.
struct alignas(16) KeyedValue {
  std::uint64_t value;
  std::uint64_t key;
};

void vector_sort(std::span<std::uint64_t> numbers);
void vector_sort(std::span<KeyedValue> pairs);

}  // namespace nearmatch
