// Section 5.3 of Thankachan et al.; edited_suffixes/ has the method, its bounds and our departures.
//
// The paper defers to a full version how to skip the pairs whose preceding letters match. We list and drop
// them, so a common substring of length l costs up to l - min_length more reports than the paper's bound
// allows.
#include "algorithms/common_substrings/problem.hpp"
#include "algorithms/edited_suffixes/framework.hpp"

namespace nearmatch {
namespace {

class EditedSuffixes final : public Solver<CommonSubstrings> {
  Output query(const Input& input, Context& context) override {
    const Framework framework(
        JoinedText({&input.reads}), input.k, input.metric,
        [&](Index /*record*/, Index offset, Index length) { return length - offset >= input.min_length; },
        [](Index /*record*/, Index offset, Index length) { return offset < length; });
    const auto is_maximal = [&](const Framework::Pair& pair) {
      return pair.x_record != pair.y_record &&
             input.is_left_maximal(pair.x_record, pair.x_offset, pair.y_record, pair.y_offset);
    };
    Output substrings;
    for (const Framework::Pair& pair :
         framework.pairs(context, static_cast<Index>(input.min_length), is_maximal))
      substrings.push_back({pair.x_record, pair.x_offset, pair.y_record, pair.y_offset, pair.length});
    return substrings;
  }
};

const Registrar<EditedSuffixes> registrar(
    edited_suffixes_plugin("finds edited suffixes that share a long prefix", "5.3", true));

}  // namespace
}  // namespace nearmatch
