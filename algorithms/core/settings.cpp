#include "algorithms/core/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "algorithms/core/error.hpp"
#include "algorithms/core/spelling.hpp"

namespace nearmatch {
namespace {

/// Past this a double no longer tells neighbouring integers apart.
constexpr double largest_exact_integer = 0x1p53;

std::string quoted(const Value& value) {
  return std::holds_alternative<std::string>(value) ? fmt::format("\"{:.80}\"", to_string(value))
                                                    : to_string(value);
}

Value admit_number(const Setting& setting, const Value& value) {
  const bool whole = setting.type == Setting::Type::integer;
  const auto* as_integer = std::get_if<std::int64_t>(&value);
  const auto* as_real = std::get_if<double>(&value);
  const double number = as_integer ? static_cast<double>(*as_integer) : as_real ? *as_real : NAN;
  if (!std::isfinite(number) || (whole && number != std::floor(number))) {
    throw InputError("expected {}, not {}", whole ? "an integer" : "a number", quoted(value));
  }
  const double maximum =
      whole && as_real ? std::min(setting.maximum, largest_exact_integer) : setting.maximum;
  if (number < setting.minimum)
    throw InputError("must be at least {}, not {}", setting.minimum, quoted(value));
  if (number > maximum) throw InputError("must be at most {}, not {}", maximum, quoted(value));
  if (!whole) return number;
  return as_integer ? *as_integer : static_cast<std::int64_t>(number);
}

template <class Number>
std::optional<Number> parse_number(std::string_view typed) {
  Number number{};
  const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), number);
  if (error != std::errc{} || end != typed.data() + typed.size()) return std::nullopt;
  return number;
}

}  // namespace

std::string to_string(const Value& value) {
  return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
}

std::string to_string(const Settings& settings) {
  std::string text;
  for (const auto& [name, value] : settings) {
    text += fmt::format("{}{}={}", text.empty() ? "" : ", ", name, to_string(value));
  }
  return text;
}

const Value& Settings::get(std::string_view name) const {
  const auto found = find(name);
  if (found == end()) throw std::logic_error(fmt::format("setting '{}' has no value", name));
  return found->second;
}

bool Settings::flag(std::string_view name) const { return std::get<bool>(get(name)); }
std::size_t Settings::integer(std::string_view name) const { return std::get<std::int64_t>(get(name)); }
double Settings::real(std::string_view name) const { return std::get<double>(get(name)); }
const std::string& Settings::string(std::string_view name) const { return std::get<std::string>(get(name)); }

Setting Setting::flag(std::string name, std::string help, bool fallback) {
  return Setting{std::move(name), std::move(help), Type::flag}.by_default(fallback);
}
Setting Setting::integer(std::string name, std::string help) {
  return {std::move(name), std::move(help), Type::integer};
}
Setting Setting::real(std::string name, std::string help) {
  return {std::move(name), std::move(help), Type::real};
}
Setting Setting::string(std::string name, std::string help) {
  return {std::move(name), std::move(help), Type::string};
}
Setting Setting::path(std::string name, std::string help) {
  return {std::move(name), std::move(help), Type::path};
}
Setting Setting::choice(std::string name, std::string help, std::vector<std::string> choices) {
  Setting setting = string(std::move(name), std::move(help)).by_default(choices.front());
  setting.choices = std::move(choices);
  return setting;
}

Setting&& Setting::by_default(Value value) && {
  fallback = std::move(value);
  fallback = admit(*fallback);
  required = false;
  return std::move(*this);
}
Setting&& Setting::optional() && {
  fallback.reset();
  required = false;
  return std::move(*this);
}
Setting&& Setting::at_least(double value) && {
  minimum = value;
  return std::move(*this);
}
Setting&& Setting::at_most(double value) && {
  maximum = value;
  return std::move(*this);
}
Setting&& Setting::tested_with(std::vector<Value> values) && {
  test_values = std::move(values);
  return std::move(*this);
}
Setting&& Setting::size() && {
  is_size = true;
  return std::move(*this);
}

Value Setting::admit(const Value& value) const {
  if (type == Type::integer || type == Type::real) return admit_number(*this, value);
  if (type == Type::flag) {
    if (!std::holds_alternative<bool>(value))
      throw InputError("expected true or false, not {}", quoted(value));
    return value;
  }
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr) throw InputError("expected a string, not {}", quoted(value));
  if (!choices.empty() && std::ranges::find(choices, *text) == choices.end()) {
    throw InputError("{}", unknown_name("value", *text, choices));
  }
  return value;
}

Value Setting::parse(std::string_view typed) const {
  if (type == Type::flag && (typed == "true" || typed == "false")) return typed == "true";
  if (type == Type::integer || type == Type::real) {
    if (const auto number = parse_number<std::int64_t>(typed)) return admit(*number);
    if (const auto number = parse_number<double>(typed)) return admit(*number);
  }
  return admit(std::string(typed));
}

const Setting& find_setting(const std::vector<Setting>& declared, std::string_view name,
                            std::string_view kind) {
  const auto found = std::ranges::find(declared, name, &Setting::name);
  if (found == declared.end()) throw InputError("{}", unknown_name(kind, name, names_of(declared)));
  return *found;
}

Settings complete(const std::vector<Setting>& declared, const Settings& given, std::string_view kind) {
  Settings settings;
  for (const auto& [name, value] : given) {
    const Setting& setting = find_setting(declared, name, kind);
    try {
      settings[name] = setting.admit(value);
    } catch (const InputError& error) {
      throw InputError("{} '{}': {}", kind, name, error.what());
    }
  }
  for (const Setting& setting : declared) {
    if (settings.contains(setting.name)) continue;
    if (setting.required) throw InputError("missing {} '{}' ({})", kind, setting.name, setting.help);
    if (setting.fallback) settings[setting.name] = *setting.fallback;
  }
  return settings;
}

}  // namespace nearmatch
