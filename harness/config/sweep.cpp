#include "harness/config/sweep.hpp"

#include <cmath>

namespace nearmatch {
namespace {

std::vector<Value> range_values(const Node& range, const Setting& setting) {
  range.allow_only({"from", "to", "step", "factor"});
  if (range.has("step") && range.has("factor"))
    throw range.error("a range takes a step or a factor, not both");
  const auto end_at = [&](const char* key) {
    static_cast<void>(range[key].as(setting));
    return range[key].number();
  };
  const double from = end_at("from");
  const double to = end_at("to");
  const bool geometric = range.has("factor");
  const double stride = geometric ? range["factor"].number() : range.has("step") ? range["step"].number() : 1;
  if (to < from) throw range.error("'to' is less than 'from'");
  if (geometric && (stride <= 1 || from <= 0))
    throw range.error("a factor must be above 1, and 'from' above 0");
  if (stride <= 0) throw range.error("a step must be above 0");

  // The allowance keeps rounding from dropping the last value.
  const double steps =
      std::floor((geometric ? std::log(to / from) / std::log(stride) : (to - from) / stride) + 1e-9);
  limit_size(steps + 1, range);
  std::vector<Value> values;
  for (std::size_t step = 0; step <= static_cast<std::size_t>(steps); ++step) {
    const auto i = static_cast<double>(step);
    const double exact = std::min(to, geometric ? from * std::pow(stride, i) : from + i * stride);
    const Value value = setting.type == Setting::Type::integer ? setting.admit(std::round(exact))
                                                               : setting.parse(fmt::format("{:.12g}", exact));
    if (values.empty() || values.back() != value) values.push_back(value);
  }
  return values;
}

}  // namespace

void limit_size(double combinations, const Node& place) {
  if (combinations > most_jobs) {
    throw place.error(
        fmt::format("the sweep has at least {:.0f} jobs; the limit is {}", combinations, most_jobs));
  }
}

std::vector<Value> sweep_values(const Node& node, const Setting& setting) {
  const bool is_numeric = setting.type == Setting::Type::integer || setting.type == Setting::Type::real;
  return sweep_each(node, [&](const Node& item) {
    return item.json().is_object() && is_numeric ? range_values(item, setting)
                                                 : std::vector{item.as(setting)};
  });
}

Sweep sweep_object(const Node& object, const std::vector<Setting>& declared,
                   std::vector<std::string> nested) {
  for (const Setting& setting : declared) nested.push_back(setting.name);
  object.allow_only(nested);
  for (const Setting& setting : declared) {
    if (setting.required && !object.has(setting.name)) {
      throw object.error(fmt::format("missing key '{}' ({})", setting.name, setting.help));
    }
  }
  Sweep sweep(1);
  for (const auto& [key, member] : object.members()) {
    const auto setting = std::ranges::find(declared, key, &Setting::name);
    if (setting == declared.end()) continue;
    Sweep axis;
    for (const Value& value : sweep_values(member, *setting)) axis.push_back({{key, value}});
    sweep = combine(sweep, axis, "", object);
  }
  return sweep;
}

Sweep combine(const Sweep& outer, const Sweep& inner, const std::string& prefix, const Node& place) {
  limit_size(static_cast<double>(outer.size()) * static_cast<double>(inner.size()), place);
  Sweep product;
  for (const Settings& first : outer) {
    for (const Settings& second : inner) {
      Settings& both = product.emplace_back(first);
      for (const auto& [key, value] : second) both[prefix + key] = value;
    }
  }
  return product;
}

}  // namespace nearmatch
