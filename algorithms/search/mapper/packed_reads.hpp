#pragma once

#include <vector>

#include "algorithms/search/mapper/genome_index.hpp"

namespace nearmatch {

/// A read on one strand, in the index's codes.
struct Strand {
  std::uint32_t read;
  bool reverse;
  std::size_t length;
  TwoBit codes;
  TwoBit unknown;
};

/// A few reads on their strands. Empty reads are left out.
class PackedReads {
 public:
  void assign(const GenomeIndex& index, const Sequences& reads, std::size_t first, std::size_t last,
              bool both_strands);

  [[nodiscard]] const std::vector<Strand>& strands() const { return strands_; }
  /// Replaces `letters` with the strand's true symbols.
  void unpack(const Strand& strand, std::vector<Symbol>& letters) const;

 private:
  const Sequences* reads_ = nullptr;
  std::vector<std::uint64_t> words_;
  std::vector<Strand> strands_;
};

}  // namespace nearmatch
