// The vector kernel of the diagonal scan: the table of text/prefix_table.hpp on a stripe of diagonals.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/text/metric.hpp"

namespace nearmatch {

/// Lane d of row i is the cell of x[i] and y[i + d]. Letters and lengths are of one type, a vector lane.
template <class Lane>
struct Stripe {
  static constexpr Lane border = 1;  ///< the end of a record, in x or y
  static constexpr std::size_t width_unit = 64;

  std::span<const Lane> x;
  const Lane* y;      ///< x.size() + width letters
  std::size_t width;  ///< a multiple of `width_unit`
  std::size_t k;
  Metric metric;
  bool wants_columns;  ///< under Hamming distance only, where F is symmetric

  // The results. Under edits the k outermost lanes on either side only give lower bounds.
  std::vector<Lane> row_maxima;
  std::vector<Lane> column_maxima;
};

/// False, and unfinished, if a length does not fit a lane.
bool scan(Stripe<std::uint8_t>& stripe);
bool scan(Stripe<std::uint32_t>& stripe);

/// In the vectors in use.
std::size_t byte_lanes();

}  // namespace nearmatch
