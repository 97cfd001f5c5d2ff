#include "algorithms/core/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace nearmatch {
namespace {

constexpr std::size_t longest_name_shown = 80;

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t substituted = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({substituted, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& valid) {
  name = name.substr(0, longest_name_shown);
  if (valid.empty()) return fmt::format("unknown {} '{}'; there are none here", kind, name);
  const auto nearest = std::ranges::min_element(
      valid, {}, [&](const std::string& candidate) { return edit_distance(name, candidate); });
  return fmt::format("unknown {} '{}'; did you mean '{}'? (valid: {})", kind, name, *nearest,
                     fmt::join(valid, ", "));
}

}  // namespace nearmatch
