#include "algorithms/text/naive_prefix.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace nearmatch {
namespace {

using Letters = std::span<const Symbol>;

std::size_t with_mismatches(Letters a, Letters b, std::size_t k, Alphabet alphabet) {
  const std::size_t shorter = std::min(a.size(), b.size());
  for (std::size_t i = 0, mismatches = 0; i < shorter; ++i) {
    if (!matches(alphabet, a[i], b[i]) && ++mismatches > k) return i;
  }
  return shorter;
}

std::size_t with_edits(Letters a, Letters b, std::size_t k, Alphabet alphabet) {
  // row[j] is the distance from a[0, i) to b[0, j) wherever that is at most k, which needs |i - j| <= k.
  std::vector<std::size_t> row(std::min(k, b.size()) + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    if (row.size() <= b.size()) row.push_back(k + 1);
    const std::size_t first = i > k ? i - k : 1;
    if (first > row.size()) return i - 1;
    std::size_t diagonal = row[first - 1];
    std::size_t least = row[first - 1] = i;
    for (std::size_t j = first; j < row.size(); ++j) {
      const std::size_t aligned = diagonal + (matches(alphabet, a[i - 1], b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({aligned, row[j] + 1, row[j - 1] + 1});
      least = std::min(least, row[j]);
    }
    if (least > k) return i - 1;
  }
  return a.size();
}

}  // namespace

std::size_t naive_prefix(Letters a, Letters b, std::size_t k, Metric metric, Alphabet alphabet) {
  return metric == Metric::hamming ? with_mismatches(a, b, k, alphabet) : with_edits(a, b, k, alphabet);
}

}  // namespace nearmatch
