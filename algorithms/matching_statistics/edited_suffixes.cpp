// Section 4 of Thankachan et al.; edited_suffixes/ has the method, its bounds and our departures. In each set
// the best partner of an edited suffix of X is one of the two nearest of Y.
#include "algorithms/edited_suffixes/framework.hpp"
#include "algorithms/matching_statistics/problem.hpp"

namespace nearmatch {
namespace {

class EditedSuffixes final : public Solver<MatchingStatistics> {
  Output query(const Input& input, Context& context) override {
    const std::size_t split = input.x.records();
    const Framework framework(
        JoinedText({&input.x, &input.y}), input.k, input.metric,
        [&](Index record, Index offset, Index length) { return record < split && offset < length; },
        [&](Index record, Index offset, Index length) { return record >= split && offset < length; });
    const EditedText& edited = framework.edited();

    std::vector<std::ptrdiff_t> scores(edited.text().start(split));
    framework.for_each_set(context, [&](const Framework::Set& set) {
      for (const Framework::Set::X& x : set.xs) {
        std::ptrdiff_t& best = scores[x.suffix->start];
        if (x.next_y > 0) best = std::max(best, edited.score(*x.suffix, *set.ys[x.next_y - 1]));
        if (x.next_y < set.ys.size()) best = std::max(best, edited.score(*x.suffix, *set.ys[x.next_y]));
      }
    });

    Output lengths;
    for (Index position = 0; position < scores.size(); ++position) {
      const Index rest = framework.rest(position);
      if (rest > 0) lengths.push_back(std::min<Index>(scores[position], rest));
    }
    return lengths;
  }
};

const Registrar<EditedSuffixes> registrar(
    edited_suffixes_plugin("exact matching among O(n log^k n) edited suffixes", "4", false));

}  // namespace
}  // namespace nearmatch
