// Reading JSON that people wrote, with errors that say where.
#pragma once

#include <nlohmann/json.hpp>

#include "algorithms/core/error.hpp"
#include "algorithms/core/settings.hpp"

namespace nearmatch {

using Json = nlohmann::ordered_json;

constexpr std::size_t deepest_nesting = 32;
constexpr std::size_t most_keys_in_an_object = 10'000;

/// Allows comments; refuses duplicate keys. Throws InputError, starting with `origin`.
Json parse_json(std::string_view text, const std::string& origin);
/// The same for a file in any encoding that LineReader takes.
Json read_json(const std::string& path, std::size_t largest_bytes);
/// Bytes that are not UTF-8 become U+FFFD. An indent of -1 gives one line.
std::string dump(const Json& json, int indent = -1);

Json json_of(const Value& value);
Json json_of(const Settings& settings);

/// A place in a document. Every accessor throws InputError, naming the place, if the shape is wrong.
class Node {
 public:
  Node(const Json& json, std::string origin, std::string path = "")
      : json_(&json), origin_(std::move(origin)), path_(std::move(path)) {}

  [[nodiscard]] const Json& json() const { return *json_; }
  /// "FILE: inputs[0].n: cause"
  [[nodiscard]] InputError error(std::string_view cause) const;

  /// Runs `action`, adding this place to any InputError that it throws.
  template <class Action>
  auto blame(Action action) const {
    try {
      return action();
    } catch (const InputError& cause) {
      throw error(cause.what());
    }
  }

  [[nodiscard]] bool has(const std::string& key) const { return json_->is_object() && json_->contains(key); }
  [[nodiscard]] Node operator[](const std::string& key) const;
  [[nodiscard]] std::vector<std::pair<std::string, Node>> members() const;
  void allow_only(const std::vector<std::string>& keys) const;
  /// An array's elements, or else this alone.
  [[nodiscard]] std::vector<Node> elements() const;
  /// The same for a member; none if it is absent.
  [[nodiscard]] std::vector<Node> elements_of(const std::string& key) const;

  [[nodiscard]] Value value() const;
  [[nodiscard]] Value as(const Setting& setting) const;
  [[nodiscard]] std::string string() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] std::size_t count() const;
  /// A member as a string; empty if it is absent.
  [[nodiscard]] std::string string_or_empty(const std::string& key) const;
  /// An object of plain values, unchecked.
  [[nodiscard]] Settings settings() const;
  /// The members that `declared` names, with defaults filled in. Others are refused unless in `nested`.
  [[nodiscard]] Settings read(const std::vector<Setting>& declared,
                              std::vector<std::string> nested = {}) const;

 private:
  void require_object() const;

  const Json* json_;
  std::string origin_;
  std::string path_;
};

/// Throws InputError unless the document has the `format` and a `format_version` of at most `newest`.
void require_format(const Node& document, std::string_view format, std::size_t newest);

}  // namespace nearmatch
