#include "algorithms/search/fragment_filter.hpp"

namespace nearmatch {
namespace {

Index count_mismatches(std::span<const Symbol> window, std::span<const Symbol> pattern, Index begin,
                       Index end) {
  Index mismatches = 0;
  for (Index i = begin; i < end; ++i) mismatches += JoinedText::match(window[i], pattern[i]) ? 0 : 1;
  return mismatches;
}

}  // namespace

void FragmentFilter::find(Query& query) {
  const Fragments fragments(query.m(), query.k());
  candidates_ = 0;
  if (fragments.length > 0) {
    filter(fragments, query);
  } else {
    const std::span<const Symbol> letters = text().letters();
    for (std::size_t start = 0; start + query.m() < letters.size(); ++start, ++candidates_)
      query.report(start, count_mismatches(letters.subspan(start), query.pattern(), 0, query.m()));
  }
  query.count("candidates", candidates_);
}

void FragmentFilter::verify(const Candidate& candidate, const Fragments& fragments, Query& query) {
  ++candidates_;
  const std::span<const Symbol> window = text().letters().subspan(candidate.start);
  if (window.size() < query.m()) return;
  Index distance = 0;
  for (Index fragment = 0; fragment < fragments.count && distance <= query.k(); ++fragment) {
    if (fragment == candidate.first || fragment == candidate.second) continue;
    const Index mismatches =
        count_mismatches(window, query.pattern(), fragments.start(fragment), fragments.end(fragment));
    if (mismatches == 0 && fragment < candidate.second) return;
    distance += mismatches;
  }
  if (distance <= query.k()) query.report(candidate.start, distance);
}

}  // namespace nearmatch
