// Two stages. A candidate is extended from its seed by diagonal transitions on the codes, which ends most in
// O(k^2) word operations. Around those that survive, Myers' algorithm gives every start its true distance.
#include "algorithms/search/mapper/verifier.hpp"
#include "algorithms/text/bit_parallel_edit.hpp"

namespace nearmatch {
namespace {

class EditVerifier final : public Verifier {
 public:
  EditVerifier(const GenomeIndex& index, const PackedReads& reads, std::size_t k)
      : index_(index), codes_(index.codes()), reads_(reads), k_(k) {}

  void try_candidates(std::span<const Candidate> candidates) override {
    for (const auto& [position, lookup] : candidates) {
      if ((codes_.word_at(position) & first_letters(lookup->length)) != lookup->key) continue;
      if (!extends(reads_.strands()[lookup->strand], *lookup, position)) continue;
      const std::uint32_t record = index_.record_at(position);
      const std::size_t room = position - index_.starts[record];
      if (room + k_ < lookup->offset) continue;
      const std::size_t end = std::min(position + k_ - lookup->offset, std::size_t{position}) + 1;
      areas_.push_back({lookup->strand, record, position - std::min(room, lookup->offset + k_), end});
    }
  }

  void try_everywhere(std::uint32_t strand) override {
    for (std::uint32_t record = 0; record < index_.records(); ++record) {
      areas_.push_back({strand, record, index_.starts[record], index_.starts[record + 1]});
    }
  }

  void take_hits(std::vector<Hit>& hits) override {
    std::ranges::sort(areas_);
    for (std::size_t i = 0; i < areas_.size();) {
      Area area = areas_[i];
      const Strand& strand = reads_.strands()[area.strand];
      if (i == 0 || areas_[i - 1].strand != area.strand) {
        reads_.unpack(strand, letters_);
        scanner_.set_pattern(letters_, index_.alphabet);
      }
      // A scan reads a read's length past its area anyway.
      for (++i; i < areas_.size() && areas_[i].strand == area.strand && areas_[i].record == area.record &&
                areas_[i].begin <= area.end + strand.length;
           ++i) {
        area.end = std::max(area.end, areas_[i].end);
      }
      scan(strand, area, hits);
    }
    areas_.clear();
  }

 private:
  /// The starts [begin, end), all in one record.
  struct Area {
    std::uint32_t strand;
    std::uint32_t record;
    std::size_t begin;
    std::size_t end;
    auto operator<=>(const Area&) const = default;
  };

  [[nodiscard]] bool extends(const Strand& strand, const Lookup& seed, std::size_t position) {
    const std::size_t seed_end = seed.offset + seed.length;
    // Near an end of the text there is nothing to read, and the second stage decides.
    if (position < seed.offset + k_ || position - seed.offset + strand.length + k_ > index_.size())
      return true;
    const auto rightwards = [&](std::size_t read, std::size_t text) -> std::size_t {
      return std::countl_zero(strand.codes.word_at(seed_end + read) ^
                              codes_.word_at(position + seed.length + text)) /
             2;
    };
    const auto leftwards = [&](std::size_t read, std::size_t text) -> std::size_t {
      return std::countr_zero(strand.codes.word_before(seed.offset - read) ^
                              codes_.word_before(position - text)) /
             2;
    };
    const std::size_t on_right = least_edits(strand.length - seed_end, k_, rightwards);
    return on_right <= k_ && on_right + least_edits(seed.offset, k_ - on_right, leftwards) <= k_;
  }

  /// To get through `letters` of the read; budget + 1 if that is not enough. `shared` gives how many of the
  /// next 32 codes agree.
  template <class Shared>
  std::size_t least_edits(std::size_t letters, std::size_t budget, Shared shared) {
    // reach_[budget + 1 + d] is 1 more than the letters got through on diagonal d, or 0 if it is not reached.
    reach_.assign(2 * budget + 3, 0);
    for (std::size_t edits = 0; edits <= budget; ++edits) {
      std::size_t below = 0;
      for (std::size_t slot = budget + 1 - edits; slot <= budget + 1 + edits; ++slot) {
        const std::size_t own = reach_[slot];
        std::size_t read = std::max({own, reach_[slot + 1], below - (below > 0 ? 1 : 0)});
        for (std::size_t run = letters_per_word; run == letters_per_word && read < letters; read += run) {
          run = shared(read, read + slot - budget - 1);
        }
        if (read >= letters) return edits;
        below = own;
        reach_[slot] = read + 1;
      }
    }
    return budget + 1;
  }

  void scan(const Strand& strand, const Area& area, std::vector<Hit>& hits) {
    constexpr std::size_t starts_in_a_piece = std::size_t{1} << 16;
    const std::size_t record_start = index_.starts[area.record];
    for (std::size_t begin = area.begin; begin < area.end; begin += starts_in_a_piece) {
      const std::size_t starts = std::min(starts_in_a_piece, area.end - begin);
      const std::size_t longest_match = strand.length + std::min(k_, strand.length);
      index_.unpack(begin, std::min(index_.starts[area.record + 1], begin + starts + longest_match),
                    letters_);
      const auto first_new = std::ssize(hits);
      scanner_.scan(
          0, letters_.size(), [&](std::size_t i) { return letters_[i]; },
          [&](std::size_t i, std::uint32_t distance) {
            if (distance <= k_ && i < starts)
              hits.push_back({strand.read, area.record, begin + i - record_start, strand.reverse, distance});
          });
      std::reverse(hits.begin() + first_new, hits.end());
    }
  }

  const GenomeIndex& index_;
  TwoBit codes_;
  const PackedReads& reads_;
  std::size_t k_;
  std::vector<Area> areas_;
  std::vector<std::size_t> reach_;
  std::vector<Symbol> letters_;
  BitParallelEdit scanner_;
};

}  // namespace

std::unique_ptr<Verifier> make_edit_verifier(const GenomeIndex& index, const PackedReads& reads,
                                             std::size_t k) {
  return std::make_unique<EditVerifier>(index, reads, k);
}

}  // namespace nearmatch
