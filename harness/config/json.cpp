#include "harness/config/json.hpp"

#include <set>

#include "algorithms/core/spelling.hpp"
#include "generators/files/line_reader.hpp"

namespace nearmatch {
namespace {

std::string member_path(const std::string& path, std::string_view key) {
  return fmt::format("{}{}{:.80}", path, path.empty() ? "" : ".", key);
}

/// Finds, before anything is built, what the parser would let through or choke on.
class Inspector final : public nlohmann::json_sax<Json> {
 public:
  bool null() override { return element(); }
  bool boolean(bool /*value*/) override { return element(); }
  bool number_integer(number_integer_t /*value*/) override { return element(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return element(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return element(); }
  bool string(string_t& /*value*/) override { return element(); }
  bool binary(binary_t& /*value*/) override { return element(); }
  bool start_object(std::size_t /*size*/) override { return enter(true); }
  bool start_array(std::size_t /*size*/) override { return enter(false); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    Level& level = levels_.back();
    level.key = name;
    if (!level.keys.insert(name).second) throw InputError("{}: duplicate key", path());
    if (level.keys.size() > most_keys_in_an_object) {
      throw InputError("{}: an object may have at most {} keys", path(), most_keys_in_an_object);
    }
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string_view message = error.what();
    throw InputError("not valid JSON:{:.300}", message.substr(message.find(']') + 1));
  }

 private:
  struct Level {
    bool is_object;
    std::set<std::string> keys;
    std::string key;
    std::size_t elements = 0;
  };

  bool element() {
    if (!levels_.empty()) ++levels_.back().elements;
    return true;
  }
  bool enter(bool is_object) {
    element();
    if (levels_.size() == deepest_nesting)
      throw InputError("nested deeper than the limit of {}", deepest_nesting);
    levels_.push_back({is_object});
    return true;
  }
  bool leave() {
    levels_.pop_back();
    return true;
  }
  [[nodiscard]] std::string path() const {
    std::string path;
    for (const Level& level : levels_) {
      path = level.is_object ? member_path(path, level.key) : fmt::format("{}[{}]", path, level.elements - 1);
    }
    return path;
  }

  std::vector<Level> levels_;
};

}  // namespace

Json parse_json(std::string_view text, const std::string& origin) {
  if (trimmed(text).empty()) throw InputError("{} is empty", origin);
  if (looks_like_web_page(text))
    throw InputError("{} is an HTML page, not JSON; did a download fail?", origin);
  // The parser takes a zero byte for the end, and would ignore what follows.
  if (text.find('\0') != std::string_view::npos)
    throw InputError("{}: not valid JSON: it holds a zero byte", origin);
  try {
    Inspector inspector;
    Json::sax_parse(text, &inspector, Json::input_format_t::json, true, true);
  } catch (const InputError& error) {
    throw InputError("{}: {}", origin, error.what());
  }
  return Json::parse(text, nullptr, true, true);
}

Json read_json(const std::string& path, std::size_t largest_bytes) {
  LineReader lines(path, largest_bytes);
  std::string text;
  while (const auto line = lines.next()) {
    text.append(*line).push_back('\n');
    if (text.size() > largest_bytes)
      throw InputError("{} is larger than the limit of {} bytes", path, largest_bytes);
  }
  return parse_json(text, lines.name());
}

std::string dump(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json json_of(const Value& value) {
  return std::visit([](const auto& held) { return Json(held); }, value);
}

Json json_of(const Settings& settings) {
  Json object = Json::object();
  for (const auto& [name, value] : settings) object[name] = json_of(value);
  return object;
}

InputError Node::error(std::string_view cause) const {
  return InputError("{}: {}{}{}", origin_, path_, path_.empty() ? "" : ": ", cause);
}

void Node::require_object() const {
  if (!json_->is_object()) throw error(fmt::format("expected an object, not {}", json_->type_name()));
}

Node Node::operator[](const std::string& key) const {
  require_object();
  if (!has(key)) throw error(fmt::format("missing key '{}'", key));
  return {json_->at(key), origin_, member_path(path_, key)};
}

std::vector<std::pair<std::string, Node>> Node::members() const {
  require_object();
  std::vector<std::pair<std::string, Node>> all;
  for (const auto& item : json_->items()) {
    all.emplace_back(item.key(), Node(item.value(), origin_, member_path(path_, item.key())));
  }
  return all;
}

void Node::allow_only(const std::vector<std::string>& keys) const {
  for (const auto& [key, member] : members()) {
    if (std::ranges::find(keys, key) == keys.end()) throw member.error(unknown_name("key", key, keys));
  }
}

std::vector<Node> Node::elements() const {
  if (!json_->is_array()) return {*this};
  std::vector<Node> all;
  for (const Json& element : *json_)
    all.emplace_back(element, origin_, fmt::format("{}[{}]", path_, all.size()));
  return all;
}

std::vector<Node> Node::elements_of(const std::string& key) const {
  return has(key) ? (*this)[key].elements() : std::vector<Node>{};
}

Value Node::value() const {
  if (json_->is_boolean()) return json_->get<bool>();
  if (json_->is_string()) return json_->get<std::string>();
  const bool is_huge = json_->is_number_unsigned() && json_->get<std::uint64_t>() > INT64_MAX;
  if (json_->is_number_integer() && !is_huge) return json_->get<std::int64_t>();
  if (json_->is_number()) return json_->get<double>();
  throw error(fmt::format("expected a number, a string, true or false, not {}", json_->type_name()));
}

Value Node::as(const Setting& setting) const {
  const Value given = value();
  return blame([&] { return setting.admit(given); });
}

std::string Node::string() const { return std::get<std::string>(as(Setting::string("", ""))); }
double Node::number() const { return std::get<double>(as(Setting::real("", "").at_least(-HUGE_VAL))); }
std::size_t Node::count() const { return std::get<std::int64_t>(as(Setting::integer("", ""))); }
std::string Node::string_or_empty(const std::string& key) const {
  return has(key) ? (*this)[key].string() : "";
}

Settings Node::settings() const {
  Settings all;
  for (const auto& [key, member] : members()) all[key] = member.value();
  return all;
}

Settings Node::read(const std::vector<Setting>& declared, std::vector<std::string> nested) const {
  for (const Setting& setting : declared) nested.push_back(setting.name);
  allow_only(nested);
  Settings given;
  for (const Setting& setting : declared) {
    if (has(setting.name)) given[setting.name] = (*this)[setting.name].as(setting);
  }
  return blame([&] { return complete(declared, given, "key"); });
}

void require_format(const Node& document, std::string_view format, std::size_t newest) {
  if (!document.has("format") || document["format"].json() != format) {
    throw document.error(fmt::format("not a {} file", format));
  }
  if (const std::size_t version = document["format_version"].count(); version > newest) {
    throw document.error(
        fmt::format("format version {} is newer than this program's {}; upgrade nearmatch", version, newest));
  }
}

}  // namespace nearmatch
