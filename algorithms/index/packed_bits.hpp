#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/text/joined_text.hpp"

namespace nearmatch {

/// Numbers of 0 to 32 bits each, at any bit offset.
class PackedBits {
 public:
  PackedBits() = default;
  /// All zero. A spare word lets every access touch two.
  explicit PackedBits(std::size_t bits) : words_(bits / 64 + 2) {}

  [[nodiscard]] Index get(std::size_t offset, unsigned width) const {
    const unsigned shift = offset % 64;
    const std::uint64_t bits = words_[offset / 64] >> shift | words_[offset / 64 + 1] << 1 << (63 - shift);
    return static_cast<Index>(bits & ((std::uint64_t{1} << width) - 1));
  }

  /// Onto bits that are still zero.
  void put(std::size_t offset, std::uint64_t number) {
    const unsigned shift = offset % 64;
    words_[offset / 64] |= number << shift;
    words_[offset / 64 + 1] |= number >> 1 >> (63 - shift);
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_of(words_); }

 private:
  std::vector<std::uint64_t> words_;
};

}  // namespace nearmatch
