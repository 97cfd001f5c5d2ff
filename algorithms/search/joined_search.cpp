#include "algorithms/search/joined_search.hpp"

namespace nearmatch {
namespace {

/// 0 if every pattern is empty.
std::size_t first_length(const Sequences& patterns) {
  return patterns.size() == 0 ? 0 : patterns.length(patterns.record_at(0));
}

}  // namespace

std::string crochemore_langiu_rahman(std::string_view part) {
  return "Crochemore, Langiu and Rahman, \"Indexing a sequence for mapping reads with a single mismatch\", " +
         std::string(part);
}

std::string crochemore_tischler(std::string_view part) {
  return "Crochemore and Tischler, \"Gapped Suffix Arrays: a New Index Structure for Fast Approximate "
         "Matching\", " +
         std::string(part);
}

std::string chen_wu(std::string_view part) {
  return "Chen and Wu, \"On the string matching with k mismatches\", " + std::string(part);
}

std::optional<std::string> refuse_mixed_lengths(const Instance& instance, const Settings& /*options*/) {
  const Sequences& patterns = instance.queries;
  const std::size_t m = first_length(patterns);
  for (std::size_t pattern = 0; pattern < patterns.records(); ++pattern) {
    if (patterns.length(pattern) != m && patterns.length(pattern) != 0) return "needs patterns of one length";
  }
  return std::nullopt;
}

void JoinedSearch::build(const Input& input, Context& context) {
  Sequences symbols(input.text.alphabet());
  symbols.add_record("", input.text.distinct_symbols());
  alphabet_ = JoinedText({&symbols});

  JoinedText text({&input.text});
  starts_.resize(text.records() + 1);
  for (Index record = 0; record <= text.records(); ++record) starts_[record] = text.start(record);
  index(std::move(text), context);
  fitted_ = {};
  if (const std::size_t m = first_length(input.patterns); m > 0) fit_to(m, input.k);
}

JoinedSearch::Output JoinedSearch::query(const Input& input, Context& context) {
  Output hits;
  input.for_each_strand([&](std::uint32_t pattern, bool reverse, const std::vector<Symbol>& letters) {
    Query one(*this, input, {.pattern = pattern, .reverse = reverse}, letters, hits, context.counters);
    fit_to(letters.size(), input.k);
    find(one);
    one.count("searches", 1);
  });
  return hits;
}

void JoinedSearch::fit_to(std::size_t m, std::size_t k) {
  const std::pair<Index, Index> wanted(m, std::min(m, k));
  if (wanted != fitted_) fit(wanted.first, wanted.second);
  fitted_ = wanted;
}

JoinedSearch::Query::Query(const JoinedSearch& search, const Input& input, Hit strand,
                           std::span<const Symbol> letters, Output& hits, Counters& counters)
    : starts_(search.starts_),
      input_(input),
      strand_(strand),
      pattern_(search.alphabet_.encode(letters)),
      hits_(hits),
      counters_(counters) {}

void JoinedSearch::Query::report(std::size_t start, Index distance) {
  const auto next_record = std::ranges::upper_bound(starts_, start);
  if (!reports(distance) || next_record == starts_.end() || start + m() >= *next_record) return;
  const auto record = static_cast<std::uint32_t>(next_record - starts_.begin() - 1);
  hits_.push_back({strand_.pattern, record, start - starts_[record], strand_.reverse, distance});
}

void JoinedSearch::Query::report_reversed(std::size_t start, Index distance) {
  const std::size_t last_border = starts_.back() - 1;
  if (start + m() <= last_border) report(last_border - start - m(), distance);
}

}  // namespace nearmatch
