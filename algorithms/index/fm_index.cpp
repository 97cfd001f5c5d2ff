#include "algorithms/index/fm_index.hpp"

#include <bit>

namespace nearmatch {

FmIndex::FmIndex(const JoinedText& text, std::span<const Index> suffixes, const Settings& options)
    : size_(text.size()), bwt_(make_bwt(text, suffixes, options)), blocks_(size_ / Block::ranks + 1) {
  for (Index rank = 0; rank < size_; ++rank) {
    Block& block = blocks_[rank / Block::ranks];
    if (rank % Block::ranks == 0) block.samples_before = samples_.size();
    // Every record's start is sampled, because no step leads back over a border.
    if (suffixes[rank] % sample_distance != 0 && bwt_->letter_before(rank) != JoinedText::border) continue;
    block.sampled |= 1U << rank % Block::ranks;
    samples_.push_back(suffixes[rank]);
  }
}

Index FmIndex::locate(Index rank) const {
  for (Index steps = 0;; ++steps) {
    const Block& block = blocks_[rank / Block::ranks];
    const std::uint32_t bit = 1U << rank % Block::ranks;
    if ((block.sampled & bit) != 0)
      return samples_[block.samples_before + std::popcount(block.sampled & (bit - 1))] + steps;
    rank = bwt_->prepend(bwt_->letter_before(rank), {rank, rank + 1}).begin;
  }
}

}  // namespace nearmatch
