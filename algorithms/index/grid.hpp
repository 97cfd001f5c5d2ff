// Orthogonal range reporting on an n by n grid that has at most one point in each column and row.
//
//                    query for K points      space
//     wavelet-tree   O((K + 1) log n)        O(n) words
//     range-tree     O(log^2 n + K)          O(n log n) words
//     scan           O(shorter side)         O(n) words
//
// Crochemore, Langiu and Rahman assume the structure of Alstrup, Brodal and Rauhe, "New data structures for
// orthogonal range searching": O(log log n + K) time in O(n log^(1 + epsilon) n) space. None here is as fast
// in the worst case.
#pragma once

#include <memory>
#include <vector>

#include "algorithms/core/settings.hpp"
#include "algorithms/index/suffix_array.hpp"

namespace nearmatch {

class Grid {
 public:
  /// The row of a column that has no point. No rectangle may include it.
  static constexpr Index no_row = 0;

  virtual ~Grid() = default;
  /// Appends the row of each point in the rectangle, in any order.
  virtual void report(Interval columns, Interval rows, std::vector<Index>& found) = 0;
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

/// The option `grid`, whose values are the kinds above.
Setting grid_option();

std::unique_ptr<Grid> make_grid(std::string_view kind, std::vector<Index> row_by_column);

}  // namespace nearmatch
