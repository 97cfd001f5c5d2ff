#include "harness/statistics/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace nearmatch {
namespace {

struct TrimmedMean {
  explicit TrimmedMean(std::vector<double> values) {
    std::ranges::sort(values);
    const std::size_t cut = values.size() / 5;
    const auto kept = static_cast<double>(values.size() - 2 * cut);
    mean = std::accumulate(values.data() + cut, values.data() + values.size() - cut, 0.0) / kept;

    const double low = values[cut];
    const double high = values[values.size() - 1 - cut];
    for (double& value : values) value = std::clamp(value, low, high);
    const double centre =
        std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
    for (const double value : values) variance += (value - centre) * (value - centre) / (kept * (kept - 1));
    degrees = kept - 1;
  }

  double mean = 0;
  double variance = 0;  ///< of the mean
  double degrees = 0;
};

double student_quantile(double tail, std::size_t degrees) {
  double low = 0;
  double high = 1e3;
  while (high - low > 1e-9) {
    const double middle = (low + high) / 2;
    (student_tail(middle, degrees) > tail ? low : high) = middle;
  }
  return low;
}

}  // namespace

double median(std::vector<double> values) {
  if (values.empty()) return 0;
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

// Whole degrees of freedom make the distribution a finite series in the cosine of atan(t / sqrt(degrees)).
double student_tail(double t, std::size_t degrees) {
  const double angle = std::atan(t / std::sqrt(static_cast<double>(degrees)));
  const double cosine = std::cos(angle);
  const bool odd = degrees % 2 == 1;
  double series = 0;
  double term = odd ? cosine : 1;
  for (std::size_t power = odd ? 1 : 0; power + 2 <= degrees; power += 2) {
    series += term;
    term *= cosine * cosine * static_cast<double>(power + 1) / static_cast<double>(power + 2);
  }
  const double within =
      odd ? (angle + std::sin(angle) * series) * 2 / std::numbers::pi : std::sin(angle) * series;
  return std::clamp((1 - within) / 2, 0.0, 1.0);
}

double p_value_of_rise(std::vector<double> earlier, std::vector<double> later) {
  if (earlier.size() < 2 || later.size() < 2) return 1;
  const TrimmedMean a(std::move(earlier));
  const TrimmedMean b(std::move(later));
  const double variance = a.variance + b.variance;
  if (variance == 0) return b.mean > a.mean ? 0 : 1;
  const double degrees =
      variance * variance / (a.variance * a.variance / a.degrees + b.variance * b.variance / b.degrees);
  if (!std::isfinite(degrees)) return 1;
  return student_tail((b.mean - a.mean) / std::sqrt(variance),
                      std::max<std::size_t>(1, static_cast<std::size_t>(degrees + 1e-9)));
}

std::vector<double> adjust_for_multiplicity(const std::vector<double>& p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return p_values[i]; });
  std::vector<double> adjusted(p_values.size());
  double largest = 0;
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    largest =
        std::max(largest, std::min(1.0, p_values[order[rank]] * static_cast<double>(order.size() - rank)));
    adjusted[order[rank]] = largest;
  }
  return adjusted;
}

std::optional<Slope> fit_slope(const std::vector<std::vector<Point>>& groups) {
  double xx = 0;
  double xy = 0;
  double yy = 0;
  std::size_t free_points = 0;
  for (const std::vector<Point>& group : groups) {
    if (group.empty()) continue;
    Point mean{0, 0};
    for (const Point& point : group) {
      mean.x += point.x / static_cast<double>(group.size());
      mean.y += point.y / static_cast<double>(group.size());
    }
    for (const Point& point : group) {
      xx += (point.x - mean.x) * (point.x - mean.x);
      xy += (point.x - mean.x) * (point.y - mean.y);
      yy += (point.y - mean.y) * (point.y - mean.y);
    }
    free_points += group.size() - 1;
  }
  if (free_points < 2 || xx < 1e-12) return std::nullopt;
  const double slope = xy / xx;
  const double error = std::sqrt(std::max(0.0, yy - slope * xy) / static_cast<double>(free_points - 1) / xx);
  const double margin = student_quantile(0.025, free_points - 1) * error;
  return Slope{slope, slope - margin, slope + margin};
}

}  // namespace nearmatch
