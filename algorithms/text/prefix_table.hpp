// The O(|A| |B| k) dynamic programme for F_t(i, j), the longest prefix of A[i..] within t of a prefix of
// B[j..]:
//
//     A[i] matches B[j]:  1 + F_t(i+1, j+1)
//     otherwise:          1 + F_{t-1}(i+1, j+1), or under edits 1 + F_{t-1}(i+1, j) or F_{t-1}(i, j+1) if
//     larger
//
// Two rows are kept, so it takes O(|B| k) space. The recursion in section 2 of Thankachan et al.,
// "Algorithmic framework for approximate matching under bounded edits", does not count a letter deleted from
// A; this does.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "algorithms/text/alphabet.hpp"
#include "algorithms/text/metric.hpp"

namespace nearmatch {

class PrefixTable {
 public:
  PrefixTable(std::size_t k, Metric metric, Alphabet alphabet)
      : k_(k), metric_(metric), alphabet_(alphabet) {}

  /// Calls `visit(i)` for i from |A| - 1 down to 0, with `row` showing that i.
  void fill(std::span<const Symbol> a, std::span<const Symbol> b,
            const std::function<void(std::size_t)>& visit);

  /// F_t(i, j) for j from 0 to |B|, the empty suffix included.
  [[nodiscard]] std::span<const std::int32_t> row(std::size_t t) const {
    return std::span(current_).subspan(std::min(t, levels_ - 1) * columns_, columns_);
  }
  /// How many values have been computed so far.
  [[nodiscard]] double cells() const { return cells_; }

 private:
  void fill_level(std::size_t t, Symbol letter, std::span<const Symbol> b);

  std::size_t k_;
  Metric metric_;
  Alphabet alphabet_;
  std::size_t levels_ = 0;
  std::size_t columns_ = 0;
  std::vector<std::int32_t> current_;
  std::vector<std::int32_t> below_;
  double cells_ = 0;
};

}  // namespace nearmatch
