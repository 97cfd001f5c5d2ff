#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nearmatch {

/// "unknown KIND 'name'; did you mean 'nearest'? ..." followed by the valid names.
std::string unknown_name(std::string_view kind, std::string_view name, const std::vector<std::string>& valid);

/// The `name` member of every element.
template <class Range>
std::vector<std::string> names_of(const Range& items) {
  std::vector<std::string> names;
  for (const auto& item : items) {
    if constexpr (requires { item->name; }) {
      names.emplace_back(item->name);
    } else {
      names.emplace_back(item.name);
    }
  }
  return names;
}

}  // namespace nearmatch
