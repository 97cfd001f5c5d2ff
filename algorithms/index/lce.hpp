// Longest common extensions in constant time, from the suffix array, the LCP array and range minima.
#pragma once

#include "algorithms/index/range_minimum.hpp"
#include "algorithms/index/suffix_array.hpp"

namespace nearmatch {

class Lce {
 public:
  explicit Lce(JoinedText text) : text_(std::move(text)), suffixes_(text_), minimum_(suffixes_.lcp) {}
  // The range minima point into the suffix array.
  Lce(const Lce&) = delete;
  Lce& operator=(const Lce&) = delete;

  /// How many letters match from positions a and b, which must differ.
  [[nodiscard]] Index operator()(std::size_t a, std::size_t b) const {
    // Most extensions end at once, and the text is cheaper to ask than the index.
    for (Index length = 0; length < letters_compared_directly; ++length) {
      if (!JoinedText::match(text_[a + length], text_[b + length])) return length;
    }
    return between_ranks(suffixes_.rank[a], suffixes_.rank[b]);
  }

  /// The same for two different ranks.
  [[nodiscard]] Index between_ranks(Index a, Index b) const {
    return minimum_(std::min(a, b) + 1, std::max(a, b));
  }

  [[nodiscard]] const JoinedText& text() const { return text_; }
  [[nodiscard]] const SuffixArray& suffixes() const { return suffixes_; }
  [[nodiscard]] const RangeMinimum& lcp_minimum() const { return minimum_; }
  [[nodiscard]] std::size_t bytes() const { return text_.bytes() + suffixes_.bytes() + minimum_.bytes(); }

 private:
  static constexpr Index letters_compared_directly = 8;

  JoinedText text_;
  SuffixArray suffixes_;
  RangeMinimum minimum_;
};

}  // namespace nearmatch
