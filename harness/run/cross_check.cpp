#include "harness/run/cross_check.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace nearmatch {

std::vector<std::vector<Record*>> group_by_instance(std::vector<Record>& records) {
  std::map<std::string, std::size_t> place_of;
  std::vector<std::vector<Record*>> instances;
  for (Record& record : records) {
    const std::size_t place = place_of.try_emplace(record.instance_key(), instances.size()).first->second;
    instances.resize(place_of.size());
    instances[place].push_back(&record);
  }
  return instances;
}

const Record* cross_check(std::span<Record* const> instance) {
  std::vector<Record*> judged;
  std::map<std::string, std::set<std::string>> algorithms_by_digest;
  for (Record* record : instance) {
    if (!record->is_ok() || !record->exact || !record->convention.empty()) continue;
    judged.push_back(record);
    algorithms_by_digest[record->measurement.digest].insert(record->algorithm);
  }
  if (judged.empty()) return nullptr;

  const auto support = [&](const Record* record) {
    const std::set<std::string>& algorithms = algorithms_by_digest[record->measurement.digest];
    return std::tuple(record->measurement.flaw.empty(), algorithms.contains("naive"), algorithms.size());
  };
  const Record* reference = std::ranges::max(judged, {}, support);
  const std::string& digest = reference->measurement.digest;
  const bool is_tie = std::ranges::any_of(judged, [&](const Record* record) {
    return record->measurement.digest != digest && support(record) == support(reference);
  });
  const bool is_confirmed = algorithms_by_digest[digest].size() > 1;
  const auto rival = std::ranges::find_if(
      judged, [&](const Record* record) { return record->measurement.digest != digest; });

  for (Record* record : judged) {
    Review& review = record->review;
    const bool differs = record->measurement.digest != digest;
    const std::string& flaw = record->measurement.flaw;
    if (differs) {
      // A closer look may have said more already.
      if (review.reference != digest)
        review = {.difference = flaw.empty() ? "differs from " + reference->variant : flaw};
      review.check = Check::disagrees;
    } else if (!flaw.empty()) {
      review = {.check = Check::disagrees, .difference = flaw};
    } else if (rival != judged.end() && (is_tie || !is_confirmed)) {
      review = {.check = Check::disagrees, .difference = "differs from " + (*rival)->variant};
    } else {
      review = {.check = is_confirmed ? Check::agrees : Check::unchecked};
    }
  }
  return reference;
}

}  // namespace nearmatch
