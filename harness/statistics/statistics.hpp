#pragma once

#include <optional>
#include <vector>

namespace nearmatch {

/// 0 for no values.
double median(std::vector<double> values);

/// P(T > t) for Student's t with at least one degree of freedom.
double student_tail(double t, std::size_t degrees);

/// One-sided p-value for "`later` is larger than `earlier`", by Yuen's test: Welch's on 20% trimmed means,
/// which a few disturbed samples do not sway. 1 if either side has fewer than two values.
double p_value_of_rise(std::vector<double> earlier, std::vector<double> later);

/// Holm's adjustment, which keeps the chance of any false alarm below the level that they are compared to.
std::vector<double> adjust_for_multiplicity(const std::vector<double>& p_values);

struct Point {
  double x;
  double y;
};

/// An estimate and its 95% confidence interval.
struct Slope {
  double estimate;
  double low;
  double high;
};

/// Least squares with one slope for all groups and an intercept for each. None without enough points.
std::optional<Slope> fit_slope(const std::vector<std::vector<Point>>& groups);

}  // namespace nearmatch
