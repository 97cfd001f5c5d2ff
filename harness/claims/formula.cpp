#include "harness/claims/formula.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "algorithms/core/error.hpp"
#include "algorithms/core/spelling.hpp"
#include "generators/files/line_reader.hpp"

namespace nearmatch {
namespace {

/// Also bounds the depth of the recursion.
constexpr std::size_t longest_formula = 500;

/// Recursive descent that computes as it parses; formulas are too short for a tree to pay.
class Evaluator {
 public:
  Evaluator(std::string_view text, const Formula::Lookup& value_of) : rest_(text), value_of_(value_of) {}

  double whole() {
    const double value = comparison();
    if (!trimmed(rest_).empty()) fail("an operator");
    return value;
  }

 private:
  double comparison() {
    const double left = sum();
    if (take("<=")) return left <= sum() ? 1 : 0;
    if (take(">=")) return left >= sum() ? 1 : 0;
    if (take("<")) return left < sum() ? 1 : 0;
    if (take(">")) return left > sum() ? 1 : 0;
    return left;
  }

  double sum() {
    for (double value = product();;) {
      if (take("+")) {
        value += product();
      } else if (take("-")) {
        value -= product();
      } else {
        return value;
      }
    }
  }

  double product() {
    for (double value = power();;) {
      if (take("*")) {
        value *= power();
      } else if (take("/")) {
        value /= power();
      } else {
        return value;
      }
    }
  }

  double power() {
    if (take("-")) return -power();
    const double base = atom();
    return take("^") ? std::pow(base, power()) : base;
  }

  double atom() {
    if (take("(")) return closed_by(")");
    const std::size_t length =
        std::ranges::find_if_not(
            rest_, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '.'; }) -
        rest_.begin();
    if (length > 0 && std::isalpha(static_cast<unsigned char>(rest_[0])) != 0) {
      const std::string name(rest_.substr(0, length));
      rest_.remove_prefix(length);
      return take("(") ? call(name) : value_of_(name);
    }
    double number = 0;
    const auto [end, error] = std::from_chars(rest_.begin(), rest_.end(), number);
    if (error != std::errc{}) fail("a number, a field or '('");
    rest_.remove_prefix(end - rest_.begin());
    return number;
  }

  double call(const std::string& name) {
    if (name == "min" || name == "max") {
      const double first = closed_by(",");
      const double second = closed_by(")");
      return name == "min" ? std::min(first, second) : std::max(first, second);
    }
    const double x = closed_by(")");
    if (name == "log") return std::log(x);
    if (name == "log2") return std::log2(x);
    if (name == "sqrt") return std::sqrt(x);
    if (name == "floor") return std::floor(x);
    if (name == "ceil") return std::ceil(x);
    throw InputError("{}",
                     unknown_name("function", name, {"log", "log2", "sqrt", "floor", "ceil", "min", "max"}));
  }

  double closed_by(std::string_view closer) {
    const double value = comparison();
    if (!take(closer)) fail(fmt::format("'{}'", closer));
    return value;
  }

  bool take(std::string_view token) {
    rest_ = trimmed(rest_);
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  [[noreturn]] void fail(std::string_view expected) const {
    throw InputError("expected {} {}", expected,
                     rest_.empty() ? "at the formula's end" : fmt::format("at '{:.20}'", rest_));
  }

  std::string_view rest_;
  const Formula::Lookup& value_of_;
};

}  // namespace

Formula::Formula(std::string text) : text_(std::move(text)) {
  if (text_.size() > longest_formula)
    throw InputError("a formula may have at most {} characters", longest_formula);
  const Lookup note = [&](const std::string& name) {
    variables_.push_back(name);
    return 1.0;
  };
  Evaluator(text_, note).whole();
}

double Formula::operator()(const Lookup& value_of) const { return Evaluator(text_, value_of).whole(); }

}  // namespace nearmatch
