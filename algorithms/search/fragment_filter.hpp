// Filtration, as in section 3 of Crochemore and Tischler, "Gapped Suffix Arrays: a New Index Structure for
// Fast Approximate Matching". Cut into k + 2 fragments, a pattern keeps two of them intact in every hit.
// The filters differ only in how they find the places where a pair of fragments occurs.
//
// The paper takes the union of the candidate lists. Here a hit is kept for its first two intact fragments,
// which needs no set. A pattern of fewer than k + 2 letters is tried at every position.
#pragma once

#include "algorithms/search/joined_search.hpp"

namespace nearmatch {

/// Equal pieces, but for the last, which takes what is left over.
struct Fragments {
  Fragments(Index letters, Index k) : m(letters), count(k + 2), length(letters / count) {}

  Index m;
  Index count;
  Index length;

  [[nodiscard]] Index start(Index fragment) const { return fragment * length; }
  [[nodiscard]] Index end(Index fragment) const { return fragment + 1 == count ? m : start(fragment + 1); }
};

class FragmentFilter : public JoinedSearch {
 protected:
  /// Where the pattern would start if its fragments `first` and `second` occur at some place.
  struct Candidate {
    Index start;
    Index first;
    Index second;
  };

  [[nodiscard]] virtual const JoinedText& text() const = 0;
  /// Calls `verify` for each place where two fragments occur: once with the first two, and with any other
  /// pairs.
  virtual void filter(const Fragments& fragments, Query& query) = 0;

  void verify(const Candidate& candidate, const Fragments& fragments, Query& query);

 private:
  void find(Query& query) final;

  std::size_t candidates_ = 0;
};

}  // namespace nearmatch
