#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/core/large_vector.hpp"
#include "algorithms/text/alphabet.hpp"

namespace nearmatch {

/// Named records, stored end to end with nothing between them. A position counts from the start of the
/// first record. Records may be empty. A letter takes one byte until some symbol exceeds 255.
class Sequences {
 public:
  Sequences() = default;
  explicit Sequences(Alphabet alphabet) : alphabet_(alphabet) {}
  /// From literal letters, in records named 0, 1, ...
  Sequences(Alphabet alphabet, std::initializer_list<std::string_view> records);

  [[nodiscard]] Alphabet alphabet() const { return alphabet_; }
  /// Letters in all records.
  [[nodiscard]] std::size_t size() const { return starts_.back(); }
  [[nodiscard]] Symbol operator[](std::size_t position) const {
    return is_wide() ? wide_[position] : bytes_[position];
  }
  [[nodiscard]] bool is_wide() const { return !wide_.empty(); }
  /// All letters, unless `is_wide()`.
  [[nodiscard]] std::span<const std::uint8_t> bytes() const { return bytes_; }

  [[nodiscard]] std::size_t records() const { return names_.size(); }
  [[nodiscard]] const std::string& name(std::size_t record) const { return names_[record]; }
  [[nodiscard]] std::size_t start(std::size_t record) const { return starts_[record]; }
  [[nodiscard]] std::size_t end(std::size_t record) const { return starts_[record + 1]; }
  [[nodiscard]] std::size_t length(std::size_t record) const { return end(record) - start(record); }
  /// The record that holds a position below `size()`.
  [[nodiscard]] std::size_t record_at(std::size_t position) const {
    return std::upper_bound(starts_.begin() + 1, starts_.end() - 1, position) - starts_.begin() - 1;
  }
  /// A copy of one record.
  [[nodiscard]] std::vector<Symbol> symbols(std::size_t record) const;
  /// One record as characters, unless `is_wide()`.
  [[nodiscard]] std::string letters(std::size_t record) const;
  /// The symbols that occur, ascending.
  [[nodiscard]] std::vector<Symbol> distinct_symbols() const;

  /// Opens a record. The functions below add to the last one.
  void add_record(std::string name);
  void add_record(std::string name, std::span<const Symbol> symbols);
  void push_back(Symbol symbol);
  /// Adds the letters [begin, end) of `other`.
  void append(const Sequences& other, std::size_t begin, std::size_t end);
  /// Adds `count` letters for the caller to fill in. Not for wide sequences.
  std::span<std::uint8_t> grow(std::size_t count);
  void reserve(std::size_t letters) { bytes_.reserve(letters); }

  bool operator==(const Sequences&) const = default;

 private:
  Alphabet alphabet_ = Alphabet::text;
  LargeVector<std::uint8_t> bytes_;
  std::vector<Symbol> wide_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::string> names_;
};

std::vector<Symbol> reverse_complement(std::span<const Symbol> bases);

}  // namespace nearmatch
