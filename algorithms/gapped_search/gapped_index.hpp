// What the paper's searches share. They index both strands as one JoinedText: a pattern's reverse
// complement has its gap at a place that depends on its length, and would need an array for each length.
#pragma once

#include "algorithms/gapped_search/problem.hpp"
#include "algorithms/index/suffix_search.hpp"

namespace nearmatch {

class GappedIndex : public Solver<GappedSearch> {
 public:
  void build(const Input& input, Context& context) final;
  Output query(const Input& input, Context& context) final;

 protected:
  /// Sorts the suffixes of `text()`.
  virtual void index(Gap gap, Counters& counters) = 0;
  /// Appends the start of every suffix that matches. The pattern has no N outside its gap.
  virtual void find(const GappedPattern& pattern, std::vector<Index>& starts) = 0;

  [[nodiscard]] const JoinedText& text() const { return text_; }
  /// GappedPattern::compare on `text()`, adding to the counter `comparisons` the letters that it compares.
  GappedPattern::Comparison compare(const GappedPattern& pattern, Index start, Index shared = 0) {
    const GappedPattern::Comparison result = pattern.compare(text_, start, shared);
    comparisons_ += result.shared - shared + (result.order == 0 ? 0 : 1);
    return result;
  }

 private:
  JoinedText text_;
  Gap gap_;
  std::size_t comparisons_ = 0;
};

}  // namespace nearmatch
