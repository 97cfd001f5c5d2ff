#include "algorithms/index/bwt.hpp"

#include <bit>
#include <numeric>

#include "algorithms/index/packed_bits.hpp"

namespace nearmatch {
namespace {

/// Beyond this, rankAll's counts dwarf the text.
constexpr Symbol most_letters_for_rank_all = 32;

/// For each letter the rank of the first suffix that starts with it, and last the number of suffixes.
std::vector<Index> first_ranks(std::span<const Symbol> letters, Symbol sigma) {
  std::vector<Index> first(sigma + 1);
  for (const Symbol letter : letters) ++first[letter + 1];
  std::partial_sum(first.begin(), first.end(), first.begin());
  return first;
}

class RankAll final : public Bwt {
 public:
  RankAll(std::span<const Symbol> letters, Symbol sigma, Index compaction, bool multi_character)
      : size_(letters.size()),
        width_(std::bit_width(sigma - 1)),
        compaction_(compaction),
        multi_character_(multi_character),
        letters_(letters.size() * width_) {
    std::vector<Index> next = first_ranks(letters, sigma);
    const bool has_unknown = next[JoinedText::unknown] != next[JoinedText::first_letter];
    lowest_ = has_unknown ? JoinedText::unknown : JoinedText::first_letter;
    columns_ = sigma - lowest_;

    const auto store_counts = [&] { counts_.insert(counts_.end(), next.begin() + lowest_, next.end() - 1); };
    counts_.reserve((letters.size() / compaction + 2) * columns_);
    for (std::size_t row = 0; row < letters.size(); ++row) {
      if (row % compaction == 0) store_counts();
      letters_.put(row * width_, letters[row]);
      ++next[letters[row]];
    }
    store_counts();
  }

  [[nodiscard]] Symbol letter_before(Index rank) const override {
    return letters_.get(std::size_t{rank} * width_, width_);
  }

  [[nodiscard]] Interval prepend(Symbol letter, Interval ranks) const override {
    return {count(letter, scan_to(ranks.begin)), count(letter, scan_to(ranks.end))};
  }

  void branch(Interval ranks, std::vector<Branch>& branches) const override {
    const Scan top = scan_to(ranks.begin);
    const Scan bottom = scan_to(ranks.end);
    if (multi_character_) return branch_at_once(top, bottom, branches);
    for (Symbol letter = lowest_; letter < lowest_ + columns_; ++letter) {
      const Interval child{count(letter, top), count(letter, bottom)};
      if (!child.empty()) branches.push_back({letter, child});
    }
  }

  [[nodiscard]] std::size_t bytes() const override { return letters_.bytes() + bytes_of(counts_); }

 private:
  /// The way from the nearest stored counts to a row: the paper's sDown or sUp.
  struct Scan {
    const Index* counts;
    Interval rows;
    int sign;
  };

  [[nodiscard]] Scan scan_to(Index row) const {
    const Index bucket = row / compaction_;
    const Index above = bucket * compaction_;
    const Index below = above + std::min(compaction_, size_ - above);
    const Index* counts = counts_.data() + std::size_t{bucket} * columns_;
    return row - above <= below - row ? Scan{counts, {above, row}, 1}
                                      : Scan{counts + columns_, {row, below}, -1};
  }

  [[nodiscard]] Index count(Symbol letter, const Scan& scan) const {
    Index seen = 0;
    for (Index row = scan.rows.begin; row < scan.rows.end; ++row)
      seen += letter_before(row) == letter ? 1 : 0;
    return scan.counts[letter - lowest_] + scan.sign * seen;
  }

  void branch_at_once(const Scan& top, const Scan& bottom, std::vector<Branch>& branches) const {
    const std::size_t before = branches.size();
    branches.resize(before + columns_);
    Branch* const added = branches.data() + before;
    for (Symbol column = 0; column < columns_; ++column)
      added[column] = {lowest_ + column, {top.counts[column], bottom.counts[column]}};

    const auto tally = [&](const Scan& scan, Index Interval::*end) {
      for (Index row = scan.rows.begin; row < scan.rows.end; ++row) {
        const Symbol letter = letter_before(row);
        if (letter >= lowest_) added[letter - lowest_].ranks.*end += scan.sign;
      }
    };
    tally(top, &Interval::begin);
    tally(bottom, &Interval::end);

    // Which letters occur is unpredictable, so the empty ones are dropped without a jump.
    std::size_t kept = 0;
    for (Symbol column = 0; column < columns_; ++column) {
      added[kept] = added[column];
      kept += added[column].ranks.empty() ? 0 : 1;
    }
    branches.resize(before + kept);
  }

  Index size_;
  unsigned width_;
  Index compaction_;
  bool multi_character_;
  PackedBits letters_;
  Symbol lowest_;  ///< the first letter that has counts
  Symbol columns_;
  std::vector<Index> counts_;  ///< by bucket, then letter; each starts from its letter's first rank
};

class WaveletBwt final : public Bwt {
 public:
  WaveletBwt(std::span<const Symbol> letters, Symbol sigma)
      : tree_(letters), first_(first_ranks(letters, sigma)) {}

  [[nodiscard]] Symbol letter_before(Index rank) const override { return tree_[rank]; }

  [[nodiscard]] Interval prepend(Symbol letter, Interval ranks) const override {
    return {first_[letter] + tree_.rank(letter, ranks.begin), first_[letter] + tree_.rank(letter, ranks.end)};
  }

  void branch(Interval ranks, std::vector<Branch>& branches) const override {
    const std::size_t before = branches.size();
    tree_.list(ranks, {JoinedText::unknown, static_cast<Index>(first_.size())}, branches);
    for (Branch& added : std::span(branches).subspan(before)) {
      added.ranks.begin += first_[added.symbol];
      added.ranks.end += first_[added.symbol];
    }
  }

  [[nodiscard]] std::size_t bytes() const override { return tree_.bytes() + bytes_of(first_); }

 private:
  WaveletTree tree_;
  std::vector<Index> first_;
};

}  // namespace

std::vector<Setting> bwt_options(std::vector<Setting> own) {
  own.insert(own.end(),
             {Setting::choice("ranks", "how the BWT is ranked; auto is rank-all for up to 32 letters",
                              {"auto", "rank-all", "wavelet-tree"}),
              Setting::integer("compaction", "rank-all keeps counts at one row in this many")
                  .at_least(1)
                  .at_most(1e9)
                  .by_default(4)
                  .tested_with({1, 2, 3, 4, 32, 1000}),
              Setting::flag("multi_character", "rank-all scans once for all letters", true)});
  return own;
}

std::unique_ptr<Bwt> make_bwt(const JoinedText& text, std::span<const Index> suffixes,
                              const Settings& options) {
  std::vector<Symbol> letters(suffixes.size());
  std::ranges::transform(suffixes, letters.begin(),
                         [&](Index start) { return start == 0 ? JoinedText::sentinel : text[start - 1]; });
  const std::string& ranks = options.string("ranks");
  const bool is_small = text.sigma() - JoinedText::first_letter <= most_letters_for_rank_all;
  if (ranks == "wavelet-tree" || (ranks == "auto" && !is_small))
    return std::make_unique<WaveletBwt>(letters, text.sigma());
  return std::make_unique<RankAll>(letters, text.sigma(), options.integer("compaction"),
                                   options.flag("multi_character"));
}

}  // namespace nearmatch
