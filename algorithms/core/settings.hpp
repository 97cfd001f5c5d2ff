// Named values and their declarations. Problem parameters, plug-in options, generator keys and
// command-line flags are all declared this way, so one checker, one schema and one help text serve them.
#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace nearmatch {

using Value = std::variant<bool, std::int64_t, double, std::string>;

std::string to_string(const Value& value);

/// Values by name. Asking for an absent name or the wrong type is a programming error.
class Settings : public std::map<std::string, Value, std::less<>> {
 public:
  using map::map;

  [[nodiscard]] bool flag(std::string_view name) const;
  [[nodiscard]] std::size_t integer(std::string_view name) const;
  [[nodiscard]] double real(std::string_view name) const;
  [[nodiscard]] const std::string& string(std::string_view name) const;

 private:
  [[nodiscard]] const Value& get(std::string_view name) const;
};

/// "k=2, m=36"
std::string to_string(const Settings& settings);

/// The declaration of one setting: `Setting::integer("m", "window length").at_least(1)`.
struct Setting {
  enum class Type { flag, integer, real, string, path };

  std::string name;
  std::string help;
  Type type = Type::string;
  std::optional<Value> fallback;
  bool required = true;
  double minimum = 0;
  double maximum = std::numeric_limits<double>::infinity();
  std::vector<std::string> choices;
  /// What the property tests draw from, when not simply every choice.
  std::vector<Value> test_values;
  /// Inputs that differ only in such settings form one series, from small to large.
  bool is_size = false;

  static Setting flag(std::string name, std::string help, bool fallback = false);
  static Setting integer(std::string name, std::string help);
  static Setting real(std::string name, std::string help);
  static Setting string(std::string name, std::string help);
  static Setting path(std::string name, std::string help);
  /// The first choice is the default.
  static Setting choice(std::string name, std::string help, std::vector<std::string> choices);

  Setting&& by_default(Value value) &&;
  /// May be left out, and is then absent from the settings.
  Setting&& optional() &&;
  Setting&& at_least(double value) &&;
  Setting&& at_most(double value) &&;
  Setting&& tested_with(std::vector<Value> values) &&;
  Setting&& size() &&;

  /// The value in this setting's type, so that 1e6 is an integer. Throws InputError if it does not fit.
  [[nodiscard]] Value admit(const Value& value) const;
  /// The same for a value as typed on a command line.
  [[nodiscard]] Value parse(std::string_view typed) const;
};

/// Throws InputError, suggesting the nearest name, if there is none. `kind` is a word such as "option".
const Setting& find_setting(const std::vector<Setting>& declared, std::string_view name,
                            std::string_view kind);

/// `given`, checked and with defaults filled in. Throws InputError.
Settings complete(const std::vector<Setting>& declared, const Settings& given, std::string_view kind);

}  // namespace nearmatch
