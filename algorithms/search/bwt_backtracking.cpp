// Li and Durbin, "Fast and accurate short read alignment with Burrows-Wheeler transform", as Chen and Wu,
// "On the string matching with k mismatches", section 4.1, describe it: a depth-first search of the BWT that
// stops where the rest of the pattern is known to need more mismatches than are left.
// O(m n' + m log m) steps for a search tree of n' leaves.
//
// BWA computes its bound on a second BWT. Here the same values come from the one BWT, by galloping, which
// keeps the index the size that Chen and Wu report.
#include "algorithms/index/backtracker.hpp"
#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

bool occurs(const FmIndex& index, std::span<const Symbol> letters) {
  Interval ranks = index.all();
  for (std::size_t i = 0; i < letters.size() && !ranks.empty(); ++i) ranks = index.prepend(letters[i], ranks);
  return !ranks.empty();
}

/// The length of the longest suffix of `letters` that occurs in the text.
std::size_t longest_occurring_suffix(const FmIndex& index, std::span<const Symbol> letters) {
  std::size_t present = 0;
  std::size_t absent = letters.size() + 1;
  while (present + 1 < absent) {
    const std::size_t length =
        absent > letters.size() ? std::min(2 * present + 8, letters.size()) : (present + absent) / 2;
    (occurs(index, letters.last(length)) ? present : absent) = length;
  }
  return present;
}

/// The paper's mu: for each i up to m, the most disjoint substrings of pattern[i..) that the text lacks.
std::vector<Index> absent_substrings(const FmIndex& index, std::span<const Symbol> pattern) {
  std::vector<Index> absent(pattern.size() + 1);
  for (std::size_t end = pattern.size(); end > 0;) {
    const std::size_t start = end - longest_occurring_suffix(index, pattern.first(end));
    std::fill(&absent[start], &absent[end], absent[end]);
    if (start == 0) break;
    absent[start - 1] = absent[end] + 1;
    end = start - 1;
  }
  return absent;
}

class BwtBacktracking final : public JoinedSearch {
  void index(JoinedText text, Context& context) override {
    text = text.reversed();
    index_.emplace(text, context.options);
    prunes_ = context.options.flag("prune");
    context.counters["bwt_bytes"] = static_cast<double>(index_->bwt_bytes());
  }

  void find(Query& query) override {
    const std::vector<Index> needed =
        prunes_ ? absent_substrings(*index_, query.pattern()) : std::vector<Index>(query.m() + 1);
    const Index k = query.k();
    Backtracker backtracker(*index_);
    if (needed.front() <= k) {
      backtracker.search(
          query.pattern(), [&](Index depth) { return k - needed[depth]; },
          [&](Interval ranks, Index mismatches) {
            if (!query.reports(mismatches)) return;
            for (Index rank = ranks.begin; rank < ranks.end; ++rank)
              query.report_reversed(index_->locate(rank), mismatches);
          });
    }
    query.count("expansions", backtracker.expansions);
    query.count("leaves", backtracker.leaves);
  }

  [[nodiscard]] std::size_t index_bytes() const override { return index_->bytes(); }

  std::optional<FmIndex> index_;
  bool prunes_ = true;
};

const Registrar<BwtBacktracking> registrar({
    .name = "bwt-backtracking",
    .summary = "depth-first search of the BWT, pruned by BWA's lower bound",
    .source = "Li and Durbin, \"Fast and accurate short read alignment with Burrows-Wheeler transform\"",
    .time = "O(m n' + m log m + occ) per pattern, for a search tree of n' leaves",
    .space = "O(n)",
    .supports = {only("metric", "hamming")},
    .options = bwt_options({Setting::flag("prune", "use the lower bound; without it, the plain search tree",
                                          true)}),
});

}  // namespace
}  // namespace nearmatch
