// Lists and ranges in a config, expanded into every combination.
#pragma once

#include "harness/config/json.hpp"

namespace nearmatch {

constexpr std::size_t most_jobs = 100'000;

/// Every combination so far, the first key varying slowest.
using Sweep = std::vector<Settings>;

/// Throws InputError if there would be more than `most_jobs`. Call it before making them.
void limit_size(double combinations, const Node& place);

/// A value, a list, or a range: {"from": 1, "to": 9, "step": 2} or {"from": 1e3, "to": 1e6, "factor": 10}.
std::vector<Value> sweep_values(const Node& node, const Setting& setting);

/// The combinations of an object's members, which must be in `declared` or `nested`; the latter are left
/// to the caller. Required settings must be there. Defaults are not filled in.
Sweep sweep_object(const Node& object, const std::vector<Setting>& declared,
                   std::vector<std::string> nested = {});

/// Each of `outer` with each of `inner`, whose keys get the prefix.
Sweep combine(const Sweep& outer, const Sweep& inner, const std::string& prefix, const Node& place);

/// What `expand` makes of each element of a list, or of a single item, end to end. None is an error.
template <class Expand>
auto sweep_each(const Node& list, Expand expand) {
  decltype(expand(list)) all;
  if (list.json().is_array()) limit_size(static_cast<double>(list.json().size()), list);
  for (const Node& element : list.elements()) {
    auto more = expand(element);
    limit_size(static_cast<double>(all.size() + more.size()), list);
    all.insert(all.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
  }
  if (all.empty()) throw list.error("the list is empty");
  return all;
}

}  // namespace nearmatch
