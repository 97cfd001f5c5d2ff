#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace nearmatch {

/// Named numbers: a plug-in's counters, an answer's statistics.
using Counters = std::map<std::string, double, std::less<>>;

/// Any problem's output as a table of integers, which is what the cross-check compares.
struct Answer {
  using Row = std::span<const std::uint64_t>;

  std::size_t width = 1;
  std::vector<std::uint64_t> cells;

  [[nodiscard]] std::size_t rows() const { return cells.size() / width; }
  [[nodiscard]] Row row(std::size_t index) const { return Row(cells).subspan(index * width, width); }
  void add(std::initializer_list<std::uint64_t> row) { cells.insert(cells.end(), row); }

  /// Lexicographic order. Duplicates stay, so that they show as a difference.
  void sort_rows();

  bool operator==(const Answer&) const = default;
};

}  // namespace nearmatch
