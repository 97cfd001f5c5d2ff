#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace nearmatch {

/// Zeroed memory, on huge pages where the block is large. Throws std::bad_alloc.
void* allocate_zeroed(std::size_t bytes);
void free_zeroed(void* memory, std::size_t bytes) noexcept;

template <class T>
struct LargeAllocator {
  static_assert(std::is_trivially_copyable_v<T>);
  using value_type = T;

  LargeAllocator() = default;
  template <class U>
  explicit LargeAllocator(const LargeAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_zeroed(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_zeroed(memory, count * sizeof(T)); }
  /// Leaves the memory as it is, so that a page costs nothing until it is written.
  void construct(T* /*element*/) noexcept {}
  bool operator==(const LargeAllocator&) const = default;
};

/// A vector for genome-sized arrays, with far fewer page faults and TLB misses. New elements are zero,
/// unless the vector was shrunk before: those keep their old values.
template <class T>
using LargeVector = std::vector<T, LargeAllocator<T>>;

/// The memory that some vectors' elements take, for `index_bytes`.
template <class... Vectors>
std::size_t bytes_of(const Vectors&... vectors) {
  return ((vectors.size() * sizeof(typename Vectors::value_type)) + ...);
}

}  // namespace nearmatch
