// The Burrows-Wheeler transform of a JoinedText, with the rank queries that backward search needs.
//
// Chen and Wu, "On the string matching with k mismatches", section 6, compare two ways to answer them:
// - rankAll keeps every letter's count at every c-th row and scans from the nearer such row: O(c) time,
//   32 sigma / c bits of counts per row. Multi-character checking scans once for all letters.
// - A wavelet tree takes O(log sigma) time and 1.25 log sigma bits per row.
// A DNA letter takes 3 bits here and 2 in the paper, which has no N and no record borders.
#pragma once

#include <memory>
#include <vector>

#include "algorithms/core/settings.hpp"
#include "algorithms/index/wavelet_tree.hpp"

namespace nearmatch {

class Bwt {
 public:
  virtual ~Bwt() = default;

  /// The letter before the suffix of this rank.
  [[nodiscard]] virtual Symbol letter_before(Index rank) const = 0;
  /// The ranks of these suffixes once `letter` is put before them. An N is a letter if the text has one.
  [[nodiscard]] virtual Interval prepend(Symbol letter, Interval ranks) const = 0;
  /// Appends the same for every letter that gives a non-empty interval: N, but never a border.
  virtual void branch(Interval ranks, std::vector<Branch>& branches) const = 0;

  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

/// `own`, followed by the options that `make_bwt` reads.
std::vector<Setting> bwt_options(std::vector<Setting> own = {});

std::unique_ptr<Bwt> make_bwt(const JoinedText& text, std::span<const Index> suffixes,
                              const Settings& options);

}  // namespace nearmatch
