// Ferragina and Manzini, "Indexing compressed text": backward search on the BWT, and a sample of the suffix
// array to locate what it finds. A step costs two rank queries and a position fewer than 32 steps. The
// sample takes 3 bits per letter.
#pragma once

#include "algorithms/index/bwt.hpp"

namespace nearmatch {

class FmIndex {
 public:
  /// The options are those of `bwt_options`. The text is not kept.
  FmIndex(const JoinedText& text, const Settings& options) : FmIndex(text, sort_suffixes(text), options) {}
  FmIndex(const JoinedText& text, std::span<const Index> suffixes, const Settings& options);

  [[nodiscard]] Interval all() const { return {0, size_}; }
  /// The ranks of these suffixes once a pattern's letter is put before them. An N matches nothing.
  [[nodiscard]] Interval prepend(Symbol letter, Interval ranks) const {
    return letter == JoinedText::unknown || ranks.empty() ? Interval{} : bwt_->prepend(letter, ranks);
  }
  /// Appends each letter that the text has before these suffixes, N included, and the ranks it leads to.
  void branch(Interval ranks, std::vector<Branch>& branches) const { bwt_->branch(ranks, branches); }
  /// Where the suffix of this rank starts.
  [[nodiscard]] Index locate(Index rank) const;

  [[nodiscard]] std::size_t bwt_bytes() const { return bwt_->bytes(); }
  [[nodiscard]] std::size_t bytes() const { return bwt_bytes() + bytes_of(blocks_, samples_); }

 private:
  static constexpr Index sample_distance = 32;

  struct Block {
    static constexpr Index ranks = 32;
    std::uint32_t sampled = 0;  ///< a bit for each rank
    Index samples_before = 0;
  };

  Index size_;
  std::unique_ptr<Bwt> bwt_;
  std::vector<Block> blocks_;
  std::vector<Index> samples_;
};

}  // namespace nearmatch
