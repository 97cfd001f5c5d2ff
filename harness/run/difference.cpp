#include "harness/run/difference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nearmatch {
namespace {

bool precedes(Answer::Row a, Answer::Row b) { return std::ranges::lexicographical_compare(a, b); }

double ratio(double part, double whole) { return whole == 0 ? 1 : part / whole; }

Counters set_accuracy(const Answer& exact, const Answer& found) {
  double shared = 0;
  for (std::size_t i = 0, j = 0; i < exact.rows() && j < found.rows();) {
    const bool lacks = precedes(exact.row(i), found.row(j));
    const bool is_extra = precedes(found.row(j), exact.row(i));
    shared += !lacks && !is_extra ? 1 : 0;
    i += is_extra ? 0 : 1;
    j += lacks ? 0 : 1;
  }
  return {{"recall", ratio(shared, static_cast<double>(exact.rows()))},
          {"precision", ratio(shared, static_cast<double>(found.rows()))}};
}

Counters list_accuracy(const Answer& exact, const Answer& found) {
  double correct = 0;
  double error = 0;
  for (std::size_t i = 0; i < exact.cells.size(); ++i) {
    const std::uint64_t given = i < found.cells.size() ? found.cells[i] : 0;
    correct += given == exact.cells[i] ? 1 : 0;
    error += std::abs(static_cast<double>(given) - static_cast<double>(exact.cells[i]));
  }
  const auto sum = [](const Answer& answer) {
    return std::accumulate(answer.cells.begin(), answer.cells.end(), 0.0);
  };
  const auto cells = static_cast<double>(exact.cells.size());
  return {{"fraction_correct", ratio(correct, cells)},
          {"mean_error", error / std::max(cells, 1.0)},
          {"relative_error", std::abs(sum(found) - sum(exact)) / std::max(sum(exact), 1.0)}};
}

}  // namespace

std::string describe_row(const Problem& problem, Answer::Row row) {
  std::vector<std::string> cells;
  for (std::size_t i = 0; i < row.size(); ++i) {
    cells.push_back(fmt::format("{}={}", i < problem.columns.size() ? problem.columns[i] : "?",
                                static_cast<std::int64_t>(row[i])));
  }
  return fmt::format("({})", fmt::join(cells, ", "));
}

std::optional<std::string> first_duplicate(const Problem& problem, const Answer& found) {
  for (std::size_t i = 1; i < found.rows() && problem.shape == Problem::Shape::set; ++i) {
    if (std::ranges::equal(found.row(i - 1), found.row(i)))
      return "has the duplicate row " + describe_row(problem, found.row(i));
  }
  return std::nullopt;
}

std::optional<std::string> first_difference(const Problem& problem, const Answer& expected,
                                            const Answer& found) {
  if (found == expected) return std::nullopt;
  if (found.width != expected.width)
    return fmt::format("has {} columns instead of {}", found.width, expected.width);
  const std::size_t i =
      (std::ranges::mismatch(expected.cells, found.cells).in1 - expected.cells.begin()) / expected.width;
  const bool both_have_it = i < expected.rows() && i < found.rows();
  if (problem.shape == Problem::Shape::list) {
    if (!both_have_it) return fmt::format("has {} rows instead of {}", found.rows(), expected.rows());
    return fmt::format("has {} instead of {} at position {}", describe_row(problem, found.row(i)),
                       describe_row(problem, expected.row(i)), i);
  }
  if (i == found.rows() || (both_have_it && precedes(expected.row(i), found.row(i)))) {
    return "lacks the row " + describe_row(problem, expected.row(i));
  }
  const bool is_duplicate = i > 0 && std::ranges::equal(found.row(i - 1), found.row(i));
  return fmt::format("has the {} row {}", is_duplicate ? "duplicate" : "extra",
                     describe_row(problem, found.row(i)));
}

Counters accuracy(const Problem& problem, const Answer& exact, const Answer& found) {
  return problem.shape == Problem::Shape::set ? set_accuracy(exact, found) : list_accuracy(exact, found);
}

}  // namespace nearmatch
