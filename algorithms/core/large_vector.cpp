#include "algorithms/core/large_vector.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <new>

namespace nearmatch {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

std::size_t in_whole_pages(std::size_t bytes) { return (bytes + huge_page - 1) / huge_page * huge_page; }

}  // namespace

void* allocate_zeroed(std::size_t bytes) {
  if (bytes < huge_page) {
    void* memory = std::calloc(bytes, 1);
    if (memory == nullptr) throw std::bad_alloc();
    return memory;
  }
  // The kernel aligns a mapping to huge pages only if its length is a multiple of one.
  const std::size_t length = in_whole_pages(bytes);
  void* memory = mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
  madvise(memory, length, MADV_HUGEPAGE);
  return memory;
}

void free_zeroed(void* memory, std::size_t bytes) noexcept {
  if (bytes < huge_page) {
    std::free(memory);
  } else {
    munmap(memory, in_whole_pages(bytes));
  }
}

}  // namespace nearmatch
