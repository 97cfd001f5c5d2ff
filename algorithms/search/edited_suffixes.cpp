// Section 5.2 of Thankachan et al.; edited_suffixes/ has the method, its bounds and our departures. The reads
// and the text's suffixes form one universe, so there is no index to keep between queries.
//
// Further departures: a read is found where the whole of an edited copy is a prefix, not where the common
// prefix reaches the read's length; and a match may be any substring from its start, not only a window as
// long as the read.
#include "algorithms/edited_suffixes/framework.hpp"
#include "algorithms/search/problem.hpp"

namespace nearmatch {
namespace {

class EditedSuffixes final : public Solver<Search> {
  Output query(const Input& input, Context& context) override {
    Sequences strands(input.text.alphabet());
    Output blanks;  // for each strand, a hit that lacks only its place
    input.for_each_strand([&](std::uint32_t pattern, bool reverse, const std::vector<Symbol>& letters) {
      strands.add_record({}, letters);
      blanks.push_back({.pattern = pattern, .reverse = reverse});
    });
    const auto split = static_cast<Index>(strands.records());
    const Framework framework(
        JoinedText({&strands, &input.text}), input.k, input.metric,
        [&](Index record, Index offset, Index /*length*/) { return record < split && offset == 0; },
        [&](Index record, Index offset, Index length) { return record >= split && offset < length; });

    Output hits;
    for (const Framework::Pair& pair :
         framework.pairs(context, Framework::whole, [](const Framework::Pair&) { return true; })) {
      const Hit& blank = blanks[pair.x_record];
      if (input.reports(pair.cost))
        hits.push_back({blank.pattern, pair.y_record - split, pair.y_offset, blank.reverse, pair.cost});
    }
    return hits;
  }
};

const Registrar<EditedSuffixes> registrar(
    edited_suffixes_plugin("finds edited reads as prefixes of the text's edited suffixes", "5.2", true));

}  // namespace
}  // namespace nearmatch
