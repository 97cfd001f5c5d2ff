#include "harness/claims/judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/statistics/statistics.hpp"

namespace nearmatch {
namespace {

/// Growth over a narrower range of the formula says nothing.
constexpr double least_spread = 4;

/// A job's settings, then what was measured.
Settings fields_of(const Record& record) {
  Settings fields{{"algorithm", record.algorithm},
                  {"variant", record.variant},
                  {"input", record.input.at("series")},
                  {"threads", static_cast<double>(record.threads)}};
  for (const Settings* part : {&record.parameters, &record.input, &record.options})
    fields.insert(part->begin(), part->end());
  if (!record.is_ok()) return fields;

  const Measurement& measured = record.measurement;
  fields.insert({{"seconds", measured.seconds()},
                 {"build_seconds", median(measured.build.wall)},
                 {"query_seconds", median(measured.query.wall)},
                 {"peak_rss_bytes", static_cast<double>(measured.peak_rss_bytes)},
                 {"loaded_rss_bytes", static_cast<double>(measured.loaded_rss_bytes)},
                 {"index_bytes", static_cast<double>(measured.index_bytes)}});
  if (measured.instructions) fields["instructions"] = static_cast<double>(*measured.instructions);
  for (const auto& [name, number] : measured.counters) fields["counters." + name] = number;
  for (const auto& [name, number] : measured.statistics) fields["statistics." + name] = number;
  for (const auto& [name, number] : record.review.accuracy) fields["accuracy." + name] = number;
  return fields;
}

double number_in(const Value& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return static_cast<double>(*integer);
  return std::holds_alternative<double>(value) ? std::get<double>(value) : NAN;
}

/// NaN if a field is missing.
double evaluate(const Formula& formula, const Settings& fields) {
  bool is_known = true;
  const double result = formula([&](const std::string& name) {
    const double number = fields.contains(name) ? number_in(fields.at(name)) : NAN;
    is_known = is_known && !std::isnan(number);
    return number;
  });
  return is_known ? result : NAN;
}

struct Range {
  double low;
  double typical;
  double high;
};

struct Observation {
  const Record* record;
  Settings fields;

  [[nodiscard]] Range measure(const Formula& formula) const {
    const double typical = evaluate(formula, fields);
    Range range{typical, typical, typical};
    const Measurement& measured = record->measurement;
    if (measured.status == Status::timeout && formula.text() == "seconds" &&
        record->limits.contains("seconds")) {
      return {number_in(record->limits.at("seconds")), HUGE_VAL, HUGE_VAL};
    }
    Settings sample = fields;
    for (std::size_t i = 0; i < measured.query.wall.size(); ++i) {
      sample["build_seconds"] = measured.build.at(i).wall;
      sample["query_seconds"] = measured.query.wall[i];
      sample["seconds"] = measured.build.at(i).wall + measured.query.wall[i];
      range.low = std::min(range.low, evaluate(formula, sample));
      range.high = std::max(range.high, evaluate(formula, sample));
    }
    return range;
  }
};

bool selects(const Selector& selector, const Settings& fields) {
  return std::ranges::all_of(selector, [&](const auto& wanted) {
    const auto found = fields.find(wanted.first);
    return found != fields.end() && std::ranges::any_of(wanted.second, [&](const Value& value) {
             return value == found->second || number_in(value) == number_in(found->second);
           });
  });
}

std::vector<Observation> observe(const Claim& claim, const Selector& selector,
                                 const std::vector<Record>& records) {
  std::vector<Observation> chosen;
  for (const Record& record : records) {
    if (record.measurement.status == Status::unsupported || record.review.check == Check::disagrees) continue;
    Observation observation{&record, fields_of(record)};
    if (!selects(selector, observation.fields) || !selects(claim.where, observation.fields)) continue;
    if (!claim.when || std::abs(evaluate(*claim.when, observation.fields)) > 0)
      chosen.push_back(std::move(observation));
  }
  return chosen;
}

/// What two jobs must share to be compared: every setting that the claim does not set itself.
Settings pairing_key(const Claim& claim, const Record& record) {
  Settings key = record.input;
  for (const char* derived : {"label", "series", "checksum"}) key.erase(derived);
  key.insert(record.parameters.begin(), record.parameters.end());
  key["threads"] = static_cast<double>(record.threads);
  if (!claim.to.contains("algorithm") && !claim.to.contains("variant")) {
    key["algorithm"] = record.algorithm;
    key.insert(record.options.begin(), record.options.end());
  }
  for (const auto& [field, values] : claim.to) {
    key.erase(field);
    if (field.starts_with("queries.")) key.erase("queries.n");
  }
  return key;
}

struct Case {
  Range value;
  const Observation* of;
};

std::vector<Case> ratios(const Claim& claim, const std::vector<Observation>& above,
                         const std::vector<Observation>& below) {
  std::multimap<Settings, const Observation*> partners;
  for (const Observation& observation : below)
    partners.emplace(pairing_key(claim, *observation.record), &observation);
  std::vector<Case> cases;
  for (const Observation& of : above) {
    const Range a = of.measure(claim.measure);
    for (auto [partner, end] = partners.equal_range(pairing_key(claim, *of.record)); partner != end;
         ++partner) {
      const Range b = partner->second->measure(claim.measure);
      if (partner->second->record != of.record)
        cases.push_back({{a.low / b.high, a.typical / b.typical, a.high / b.low}, &of});
    }
  }
  return cases;
}

std::string spell(const Range& value) {
  if (std::isinf(value.high)) return fmt::format("{:.3g} or more", value.low);
  return value.low == 0 && value.high > 0 && value.typical == 0 ? fmt::format("{:.3g} or less", value.high)
                                                                : fmt::format("{:.3g}", value.typical);
}

/// Of sorted cases. A timeout leaves an end open, and its bound may be weaker than a case that was measured.
std::string spell_extent(const std::vector<Case>& cases) {
  Range least = cases.front().value;
  Range most = cases.back().value;
  for (const Case& one : cases) {
    least.high = std::min(least.high, one.value.high);
    most.low = std::max(most.low, one.value.low);
  }
  return fmt::format("{} to {}", spell(least), spell(most));
}

Judgement judge_cases(const Claim& claim, std::vector<Case> cases) {
  const std::size_t unmeasured =
      std::erase_if(cases, [](const Case& one) { return std::isnan(one.value.typical); });
  if (cases.empty()) return {Verdict::inconclusive, "No job gave the measure."};
  std::ranges::sort(cases, {}, [](const Case& one) { return std::pair(one.value.typical, one.value.low); });

  std::size_t within = 0;
  std::size_t outside = 0;
  std::string example;
  for (const Case& one : cases) {
    const double least = claim.at_least ? evaluate(*claim.at_least, one.of->fields) : -HUGE_VAL;
    const double most = claim.at_most ? evaluate(*claim.at_most, one.of->fields) : HUGE_VAL;
    const bool is_within = one.value.low >= least && one.value.high <= most;
    const bool is_outside = one.value.high < least || one.value.low > most;
    within += is_within ? 1 : 0;
    outside += is_outside ? 1 : 0;
    // The most extreme case that decides the claim.
    if ((claim.somewhere ? is_within : is_outside) &&
        (example.empty() || claim.somewhere != claim.at_most.has_value())) {
      const std::string bound = !claim.at_most    ? fmt::format("at least {:.3g}", least)
                                : !claim.at_least ? fmt::format("at most {:.3g}", most)
                                                  : fmt::format("{:.3g} to {:.3g}", least, most);
      example =
          fmt::format(" For {} it is {}, against {}.", one.of->record->title(), spell(one.value), bound);
    }
  }
  const Verdict verdict = claim.somewhere ? (within > 0                ? Verdict::holds
                                             : outside == cases.size() ? Verdict::fails
                                                                       : Verdict::inconclusive)
                                          : (outside > 0              ? Verdict::fails
                                             : within == cases.size() ? Verdict::holds
                                                                      : Verdict::inconclusive);
  return {verdict,
          fmt::format("{}{} runs from {}. Of {} cases, {} are within the bound, {} outside and {} too "
                      "close to call{}.{}",
                      claim.kind == Claim::Kind::ratio ? "The ratio of " : "", claim.measure.text(),
                      spell_extent(cases), cases.size(), within, outside, cases.size() - within - outside,
                      unmeasured > 0 ? fmt::format("; {} more did not finish", unmeasured) : "", example)};
}

Judgement judge_growth(const Claim& claim, const std::vector<Observation>& observations) {
  std::map<Settings, std::vector<Point>> by_constant;
  std::size_t points = 0;
  for (const Observation& observation : observations) {
    const Point point{std::log(evaluate(*claim.as, observation.fields)),
                      std::log(evaluate(claim.measure, observation.fields))};
    if (!std::isfinite(point.x) || !std::isfinite(point.y)) continue;
    // Each variant has a constant factor of its own, unless the formula is about the option that makes it.
    Settings constant = observation.record->options;
    for (const std::string& variable : claim.as->variables()) constant.erase(variable);
    constant["algorithm"] = observation.record->algorithm;
    for (const std::string& field : claim.per) {
      if (observation.fields.contains(field)) constant[field] = observation.fields.at(field);
    }
    by_constant[constant].push_back(point);
    ++points;
  }
  std::vector<std::vector<Point>> groups;
  double spread = 0;
  for (const auto& [constant, group] : by_constant) {
    const auto [least, most] = std::ranges::minmax(group, {}, &Point::x);
    spread = std::max(spread, std::exp(most.x - least.x));
    groups.push_back(group);
  }
  const auto slope = fit_slope(groups);
  if (!slope || spread < least_spread) {
    return {Verdict::inconclusive,
            fmt::format("{} points spanning a factor of {:.3g} are too few to fit.", points, spread)};
  }
  const double least = claim.tight ? 1 - claim.tolerance : -HUGE_VAL;
  const double most = 1 + claim.tolerance;
  const Verdict verdict = slope->low >= least && slope->high <= most ? Verdict::holds
                          : slope->high < least || slope->low > most ? Verdict::fails
                                                                     : Verdict::inconclusive;
  const std::size_t left_out = observations.size() - points;
  return {
      verdict,
      fmt::format("{} grows as ({})^{:.2f}, 95% interval {:.2f} to {:.2f}, from {} points spanning a factor "
                  "of {:.0f}{}. "
                  "The claim allows {}{:.2f}.",
                  claim.measure.text(), claim.as->text(), slope->estimate, slope->low, slope->high, points,
                  spread, left_out > 0 ? fmt::format("; {} more did not finish or gave 0", left_out) : "",
                  claim.tight ? fmt::format("{:.2f} to ", least) : "up to ", most)};
}

}  // namespace

std::string name_of(Verdict verdict) {
  return std::array{"holds", "fails", "inconclusive"}[static_cast<std::size_t>(verdict)];
}

Judgement judge(const Claim& claim, const std::vector<Record>& records) {
  const std::vector<Observation> observations = observe(claim, claim.of, records);
  if (claim.kind == Claim::Kind::growth) return judge_growth(claim, observations);
  if (claim.kind == Claim::Kind::ratio)
    return judge_cases(claim, ratios(claim, observations, observe(claim, claim.to, records)));
  std::vector<Case> cases;
  cases.reserve(observations.size());
  for (const Observation& observation : observations)
    cases.push_back({observation.measure(claim.measure), &observation});
  return judge_cases(claim, std::move(cases));
}

}  // namespace nearmatch
