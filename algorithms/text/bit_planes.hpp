// Turning letters into bit planes: bit i of a plane is one bit of letter i.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

namespace nearmatch {

static_assert(std::endian::native == std::endian::little,
              "packed letters and file formats are little-endian");

/// The lowest `count` bits, for any count.
constexpr std::uint64_t low_bits(std::size_t count) {
  return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

constexpr std::uint64_t reverse_bits(std::uint64_t x) {
  x = (x & 0x5555555555555555) << 1 | (x >> 1 & 0x5555555555555555);
  x = (x & 0x3333333333333333) << 2 | (x >> 2 & 0x3333333333333333);
  x = (x & 0x0f0f0f0f0f0f0f0f) << 4 | (x >> 4 & 0x0f0f0f0f0f0f0f0f);
  return __builtin_bswap64(x);
}

/// The 64 bits that start `position % 64` bits into two consecutive words.
inline std::uint64_t join_words(std::uint64_t first, std::uint64_t second, std::size_t position) {
  __extension__ using Pair = unsigned __int128;
  return static_cast<std::uint64_t>((static_cast<Pair>(second) << 64 | first) >> (position % 64));
}

/// 64 letters, the first in bit 0. An N has its `unknown` bit set and the others clear.
struct Planes {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
  std::uint64_t unknown = 0;

  [[nodiscard]] Planes masked(std::uint64_t mask) const { return {low & mask, high & mask, unknown & mask}; }
  [[nodiscard]] std::uint64_t mismatches(const Planes& other) const {
    return (low ^ other.low) | (high ^ other.high) | unknown | other.unknown;
  }
  bool operator==(const Planes&) const = default;
};

/// The first 64 DNA codes, or as many as there are.
inline Planes pack_bases(std::span<const std::uint8_t> codes) {
  std::array<std::uint64_t, 8> octets{};
  if (codes.size() >= 64) {
    std::memcpy(octets.data(), codes.data(), 64);
  } else if (!codes.empty()) {
    std::memcpy(octets.data(), codes.data(), codes.size());
  }
  // The product gathers the lowest bit of each byte in its top byte.
  const auto gather = [](std::uint64_t octet) {
    return (octet & 0x0101010101010101) * 0x0102040810204080 >> 56;
  };
  Planes planes;
  for (std::size_t i = 0; i < octets.size(); ++i) {
    planes.low |= gather(octets[i]) << (8 * i);
    planes.high |= gather(octets[i] >> 1) << (8 * i);
    planes.unknown |= gather(octets[i] >> 2) << (8 * i);
  }
  return planes;
}

}  // namespace nearmatch
