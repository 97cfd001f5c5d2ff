#include "algorithms/core/vector_sort.hpp"
#include "algorithms/search/mapper/verifier.hpp"

namespace nearmatch {
namespace {

class HammingVerifier final : public Verifier {
 public:
  HammingVerifier(const GenomeIndex& index, const PackedReads& reads, std::size_t k)
      : index_(index), codes_(index.codes()), reads_(reads), k_(k) {}

  void try_candidates(std::span<const Candidate> candidates) override {
    const Strand* strands = reads_.strands().data();
    const std::size_t letters = index_.size();
    // Without a branch on the outcome, which in repeats is a coin toss.
    std::size_t kept = close_.size();
    close_.resize(kept + candidates.size());
    for (const auto& [position, lookup] : candidates) {
      const Strand& strand = strands[lookup->strand];
      const std::size_t start = std::size_t{position} - lookup->offset;
      if (start > position || start + strand.length > letters) continue;
      close_[kept] = std::uint64_t{lookup->strand} << 32 | start;
      kept += codes_are_close(strand, start) ? 1 : 0;
    }
    close_.resize(kept);
  }

  void try_everywhere(std::uint32_t number) override {
    const Strand& strand = reads_.strands()[number];
    for (std::size_t start = 0; start + strand.length <= index_.size(); ++start) {
      if (codes_are_close(strand, start)) close_.push_back(std::uint64_t{number} << 32 | start);
    }
  }

  void take_hits(std::vector<Hit>& hits) override {
    // Several seeds may have led to one place.
    vector_sort(close_);
    close_.erase(std::unique(close_.begin(), close_.end()), close_.end());
    constexpr std::size_t lookahead = 16;
    for (std::size_t i = 0; i < close_.size(); ++i) {
      const auto upcoming = static_cast<std::uint32_t>(close_[std::min(i + lookahead, close_.size() - 1)]);
      codes_.prefetch(upcoming);
      index_.unknown().prefetch(upcoming);

      const Strand& strand = reads_.strands()[close_[i] >> 32];
      const auto start = static_cast<std::uint32_t>(close_[i]);
      const std::uint32_t record = index_.record_at(start);
      if (start + strand.length > index_.starts[record + 1]) continue;
      const std::uint32_t distance =
          index_.symbols == nullptr ? dna_distance(strand, start) : text_distance(strand, start);
      if (distance <= k_)
        hits.push_back({strand.read, record, start - index_.starts[record], strand.reverse, distance});
    }
    close_.clear();
  }

 private:
  /// A differing code is a mismatch in any alphabet, so this never turns a hit away.
  [[nodiscard]] bool codes_are_close(const Strand& strand, std::size_t start) const {
    const auto differences = [&](std::size_t done) {
      return nonzero_letters(codes_.word_at(start + done) ^ strand.codes.word_at(done));
    };
    std::size_t distance = 0;
    std::size_t done = 0;
    for (; done + letters_per_word < strand.length; done += letters_per_word) {
      distance += std::popcount(differences(done));
      // Seldom decided before two words, so asking earlier would only be mispredicted.
      if (done > 0 && distance > k_) return false;
    }
    return distance + std::popcount(differences(done) & first_letters(strand.length - done)) <= k_;
  }

  [[nodiscard]] std::uint32_t dna_distance(const Strand& strand, std::size_t start) const {
    std::uint32_t distance = 0;
    for (std::size_t done = 0; done < strand.length; done += letters_per_word) {
      const std::uint64_t differences =
          nonzero_letters(codes_.word_at(start + done) ^ strand.codes.word_at(done)) |
          index_.unknown().word_at(start + done) | strand.unknown.word_at(done);
      distance += std::popcount(differences & first_letters(strand.length - done));
    }
    return distance;
  }

  std::uint32_t text_distance(const Strand& strand, std::size_t start) {
    reads_.unpack(strand, letters_);
    std::uint32_t distance = 0;
    for (std::size_t i = 0; i < letters_.size(); ++i)
      distance += letters_[i] == (*index_.symbols)[start + i] ? 0 : 1;
    return distance;
  }

  const GenomeIndex& index_;
  TwoBit codes_;
  const PackedReads& reads_;
  std::size_t k_;
  LargeVector<std::uint64_t> close_;  ///< the strand's number above the start
  std::vector<Symbol> letters_;
};

}  // namespace

std::unique_ptr<Verifier> make_hamming_verifier(const GenomeIndex& index, const PackedReads& reads,
                                                std::size_t k) {
  return std::make_unique<HammingVerifier>(index, reads, k);
}

}  // namespace nearmatch
