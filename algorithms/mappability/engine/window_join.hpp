// Finds the close pairs among windows that share a block, splitting large groups by the pigeonhole rule.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "algorithms/mappability/engine/filters.hpp"
#include "algorithms/mappability/problem.hpp"
#include "algorithms/text/packed_text.hpp"

namespace nearmatch {

/// Which pairs a group counts. Masks have a bit for each letter of the window.
struct JoinRule {
  std::uint64_t exact = 0;              ///< no mismatch here
  std::vector<std::uint64_t> inexact;   ///< a mismatch in each: otherwise an earlier group has the pair
  std::uint64_t inexact_if_turned = 0;  ///< one more, for windows of the reverse strand
};

/// A window, standing for `weight` equal ones.
struct JoinedWindow {
  Planes letters;
  std::size_t position;
  std::uint32_t weight = 1;
  std::uint32_t matches = 0;
  std::uint32_t matches_if_turned = 0;
};

class WindowJoin {
 public:
  WindowJoin(const Mappability::Input& input, const PackedText& text, JoinRule rule)
      : input_(input), text_(text), rule_(std::move(rule)) {}

  /// Adds to each window's `matches` the others that the rule counts.
  void run(std::span<JoinedWindow> windows);

  [[nodiscard]] std::size_t pairs() const { return pairs_; }

 private:
  struct Entry {
    std::uint64_t low;
    std::uint64_t high;
    std::uint32_t window;
  };
  /// Buffers for one depth of the recursion.
  struct Level {
    std::vector<std::uint64_t> blocks;
    std::vector<std::uint32_t> bucket_starts;  ///< a table for each block
    std::vector<Entry> entries;
  };

  void join(std::span<const Entry> entries, std::size_t depth);
  bool plan_split(std::span<const Entry> entries, Level& level) const;
  void compare_all(std::span<const Entry> entries);
  [[nodiscard]] std::uint64_t mismatches(const JoinedWindow& a, const JoinedWindow& b) const;
  [[nodiscard]] bool counts(std::uint64_t mismatches) const;
  void credit(JoinedWindow& window, std::uint64_t mismatches, std::uint32_t weight) const;
  void compare(JoinedWindow& a, JoinedWindow& b) const;

  const Mappability::Input& input_;
  const PackedText& text_;
  JoinRule rule_;
  std::span<JoinedWindow> windows_;
  std::vector<Entry> entries_;
  std::deque<Level> levels_;
  PlaneColumns columns_;
  std::vector<std::uint64_t> passed_;
  std::size_t pairs_ = 0;
};

}  // namespace nearmatch
