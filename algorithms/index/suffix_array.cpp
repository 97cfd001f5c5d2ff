#include "algorithms/index/suffix_array.hpp"

#include <divsufsort.h>
#include <divsufsort64.h>

#include <bit>
#include <limits>
#include <new>

namespace nearmatch {
namespace {

template <class Offset, class Sort>
std::vector<Index> sort_aligned(const std::vector<std::uint8_t>& bytes, unsigned width, Sort sort) {
  std::vector<Offset> order(bytes.size());
  if (sort(bytes.data(), order.data(), static_cast<Offset>(bytes.size())) != 0) throw std::bad_alloc();
  std::vector<Index> positions;
  positions.reserve(bytes.size() / width);
  for (const Offset offset : order) {
    if (width == 1 || offset % width == 0) positions.push_back(static_cast<Index>(offset / width));
  }
  return positions;
}

}  // namespace

std::vector<Index> sort_suffixes(const JoinedText& text) {
  // The library sorts bytes. Wider letters are spelt big-endian, which keeps their order.
  const unsigned width = (std::bit_width(text.sigma() - 1) + 7) / 8;
  std::vector<std::uint8_t> bytes;
  bytes.reserve(std::size_t{text.size()} * width);
  for (const Symbol letter : text.letters()) {
    for (unsigned byte = width; byte-- > 0;) bytes.push_back(static_cast<std::uint8_t>(letter >> (8 * byte)));
  }
  return bytes.size() < std::numeric_limits<saidx_t>::max()
             ? sort_aligned<saidx_t>(bytes, width, divsufsort)
             : sort_aligned<saidx64_t>(bytes, width, divsufsort64);
}

std::vector<Index> invert(std::span<const Index> permutation) {
  std::vector<Index> inverse(permutation.size());
  for (Index i = 0; i < permutation.size(); ++i) inverse[permutation[i]] = i;
  return inverse;
}

SuffixArray::SuffixArray(const JoinedText& text)
    : position(sort_suffixes(text)), rank(invert(position)), lcp(text.size()) {
  Index shared = 0;
  for (Index start = 0; start + 1 < text.size(); ++start) {
    const Index previous = position[rank[start] - 1];
    while (JoinedText::match(text[start + shared], text[previous + shared])) ++shared;
    lcp[rank[start]] = shared;
    if (shared > 0) --shared;
  }
}

}  // namespace nearmatch
