#pragma once

#include <functional>
#include <string>
#include <vector>

namespace nearmatch {

/// Arithmetic over the fields of a result: "n * log2(n)^k", "m >= 3 * log(n) / log(sigma) + 3".
/// It has + - * / ^, comparisons that give 0 or 1, and log, log2, sqrt, floor, ceil, min and max.
class Formula {
 public:
  using Lookup = std::function<double(const std::string&)>;

  /// Throws InputError if it does not parse.
  explicit Formula(std::string text);

  [[nodiscard]] double operator()(const Lookup& value_of) const;
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::vector<std::string>& variables() const { return variables_; }

 private:
  std::string text_;
  std::vector<std::string> variables_;
};

}  // namespace nearmatch
