#include "algorithms/search/mapper/packed_reads.hpp"

#include <utility>

namespace nearmatch {
namespace {

std::uint64_t reverse_letters(std::uint64_t word) {
  word = (word & 0x3333333333333333) << 2 | (word >> 2 & 0x3333333333333333);
  return __builtin_bswap64((word & 0x0f0f0f0f0f0f0f0f) << 4 | (word >> 4 & 0x0f0f0f0f0f0f0f0f));
}

}  // namespace

void PackedReads::assign(const GenomeIndex& index, const Sequences& reads, std::size_t first,
                         std::size_t last, bool both_strands) {
  reads_ = &reads;
  strands_.clear();
  std::size_t total = 0;
  for (std::size_t read = first; read < last; ++read) total += 4 * TwoBit::words_for(reads.length(read));
  words_.assign(total, 0);

  std::uint64_t* unused = words_.data();
  for (auto read = static_cast<std::uint32_t>(first); read < last; ++read) {
    const std::size_t length = reads.length(read);
    if (length == 0) continue;
    const auto add_strand = [&](bool reverse) {
      std::uint64_t* codes = std::exchange(unused, unused + TwoBit::words_for(length));
      std::uint64_t* unknown = std::exchange(unused, unused + TwoBit::words_for(length));
      strands_.push_back({read, reverse, length, TwoBit(codes), TwoBit(unknown)});
      return std::pair(TwoBit::first_word(codes), TwoBit::first_word(unknown));
    };
    const auto [codes, unknown] = add_strand(false);
    index.pack(reads, reads.start(read), reads.end(read), codes, unknown);
    if (!both_strands) continue;

    const Strand forward = strands_.back();
    auto [turned_codes, turned_unknown] = add_strand(true);
    for (std::size_t done = 0; done < length; done += letters_per_word) {
      *turned_codes++ = ~reverse_letters(forward.codes.word_before(length - done));
      *turned_unknown++ = reverse_letters(forward.unknown.word_before(length - done));
    }
  }
}

void PackedReads::unpack(const Strand& strand, std::vector<Symbol>& letters) const {
  letters.resize(strand.length);
  const std::size_t start = reads_->start(strand.read);
  for (std::size_t i = 0; i < strand.length; ++i) {
    letters[i] = strand.reverse ? complement((*reads_)[start + strand.length - 1 - i]) : (*reads_)[start + i];
  }
}

}  // namespace nearmatch
