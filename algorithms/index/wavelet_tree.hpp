// sdsl's balanced wavelet tree over integers, after Grossi, Gupta and Vitter, "High-order entropy-compressed
// text indexes". With values below u it takes 1.25 n log u bits, and O(log u) time for each answer.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "algorithms/index/suffix_array.hpp"

namespace nearmatch {

/// A symbol and the ranks that it leads to.
struct Branch {
  Symbol symbol;
  Interval ranks;
};

class WaveletTree {
 public:
  /// There must be a value.
  explicit WaveletTree(std::span<const Index> values);
  ~WaveletTree();

  [[nodiscard]] Index operator[](Index position) const;
  /// How often the value occurs before the position.
  [[nodiscard]] Index rank(Index value, Index position) const;
  /// Appends, in ascending order, each of `values` that occurs at `positions`, with its rank at both ends.
  void list(Interval positions, Interval values, std::vector<Branch>& found) const;

  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace nearmatch
