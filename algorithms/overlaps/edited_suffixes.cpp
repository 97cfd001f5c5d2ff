// Section 5.4 of Thankachan et al.; edited_suffixes/ has the method, its bounds and our departures. An
// overlap is an edited suffix that is, as a whole, a prefix of an edited read. Only suffixes that are long
// enough, and whole reads, enter the universe.
#include "algorithms/edited_suffixes/framework.hpp"
#include "algorithms/overlaps/problem.hpp"

namespace nearmatch {
namespace {

class EditedSuffixes final : public Solver<Overlaps> {
  Output query(const Input& input, Context& context) override {
    const Framework framework(
        JoinedText({&input.reads}), input.k, input.metric,
        [&](Index /*record*/, Index offset, Index length) { return length - offset >= input.min_length; },
        [](Index /*record*/, Index offset, Index /*length*/) { return offset == 0; });
    const auto joins_two_reads = [](const Framework::Pair& pair) { return pair.x_record != pair.y_record; };
    Output overlaps;
    for (const Framework::Pair& pair : framework.pairs(context, Framework::whole, joins_two_reads))
      overlaps.push_back({pair.x_record, pair.y_record, pair.x_offset});
    return overlaps;
  }
};

const Registrar<EditedSuffixes> registrar(
    edited_suffixes_plugin("finds edited suffixes as prefixes of edited reads", "5.4", true));

}  // namespace
}  // namespace nearmatch
