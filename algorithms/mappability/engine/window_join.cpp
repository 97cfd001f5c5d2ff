#include "algorithms/mappability/engine/window_join.hpp"

#include <algorithm>
#include <numeric>

namespace nearmatch {
namespace {

/// Up to this many windows are compared without the vector filter.
constexpr std::size_t tiny_group = 6;
/// Moving a window into a smaller group costs about as much as filtering this many pairs.
constexpr std::size_t pairs_per_move = 80;

/// Cuts the set bits of `letters` into `parts` runs of about equal size.
void cut_into_blocks(std::uint64_t letters, std::size_t parts, std::vector<std::uint64_t>& blocks) {
  blocks.assign(parts, 0);
  const std::size_t total = std::popcount(letters);
  for (std::size_t i = 0; letters != 0; ++i, letters &= letters - 1)
    blocks[i * parts / total] |= letters & -letters;
}

std::size_t bucket_of(std::uint64_t low, std::uint64_t high, std::uint64_t block, std::size_t buckets) {
  return (PackedText::mix(low & block, high & block) >> 32) * buckets >> 32;
}

}  // namespace

void WindowJoin::run(std::span<JoinedWindow> windows) {
  windows_ = windows;
  for (JoinedWindow& window : windows) {
    if (window.weight > 1 && counts(window.letters.unknown))
      credit(window, window.letters.unknown, window.weight - 1);
  }
  if (windows.size() <= tiny_group) {
    for (std::size_t a = 0; a < windows.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) compare(windows[a], windows[b]);
    }
    return;
  }
  entries_.resize(windows.size());
  for (std::uint32_t i = 0; i < windows.size(); ++i)
    entries_[i] = {windows[i].letters.low, windows[i].letters.high, i};
  join(entries_, 0);
}

void WindowJoin::join(std::span<const Entry> entries, std::size_t depth) {
  if (levels_.size() == depth) levels_.emplace_back();
  Level& level = levels_[depth];
  if (!plan_split(entries, level)) return compare_all(entries);

  const std::size_t buckets = level.bucket_starts.size() / level.blocks.size();
  const std::uint64_t exact_so_far = rule_.exact;
  level.entries.resize(entries.size());
  std::uint32_t* next = level.bucket_starts.data();
  for (const std::uint64_t block : level.blocks) {
    std::exclusive_scan(next, next + buckets, next, 0U);
    for (const Entry& entry : entries)
      level.entries[next[bucket_of(entry.low, entry.high, block, buckets)]++] = entry;
    rule_.exact = exact_so_far | block;
    for (std::size_t begin = 0, bucket = 0; bucket < buckets; begin = next[bucket++]) {
      if (next[bucket] - begin > 1)
        join(std::span(level.entries).subspan(begin, next[bucket] - begin), depth + 1);
    }
    rule_.inexact.push_back(block);
    next += buckets;
  }
  rule_.exact = exact_so_far;
  rule_.inexact.resize(rule_.inexact.size() - level.blocks.size());
}

// Sizes up the groups that k + 1 blocks of the varying letters would give, and says whether that pays.
bool WindowJoin::plan_split(std::span<const Entry> entries, Level& level) const {
  const std::size_t size = entries.size();
  const std::size_t parts = input_.k + 1;
  const std::size_t unsplit_cost = size * size / 2;
  std::size_t split_cost = parts * size * pairs_per_move;
  if (split_cost >= unsplit_cost) return false;

  std::uint64_t varying = 0;
  for (const Entry& entry : entries) varying |= (entry.low ^ entries[0].low) | (entry.high ^ entries[0].high);
  varying &= ~rule_.exact;
  if (static_cast<std::size_t>(std::popcount(varying)) < parts) return false;
  cut_into_blocks(varying, parts, level.blocks);

  const std::size_t buckets = size / 16 + 16;
  level.bucket_starts.assign(parts * buckets, 0);
  std::uint32_t* sizes = level.bucket_starts.data();
  for (const std::uint64_t block : level.blocks) {
    for (const Entry& entry : entries)
      split_cost += sizes[bucket_of(entry.low, entry.high, block, buckets)]++;
    if (split_cost >= unsplit_cost) return false;
    sizes += buckets;
  }
  return true;
}

void WindowJoin::compare_all(std::span<const Entry> entries) {
  const std::size_t size = entries.size();
  pairs_ += size * (size - 1) / 2;
  columns_.make_room(size);
  passed_.resize(std::max(passed_.size(), size + PlaneColumns::padding));
  for (std::size_t i = 0; i < size; ++i) columns_.set(i, entries[i].low, entries[i].high);
  for (std::size_t a = 0; a + 1 < size; ++a) {
    const std::size_t found = similar_windows(columns_, size, a, input_.k, passed_.data());
    for (const std::size_t b : std::span(passed_).first(found)) {
      compare(windows_[entries[a].window], windows_[entries[b].window]);
    }
  }
}

inline std::uint64_t WindowJoin::mismatches(const JoinedWindow& a, const JoinedWindow& b) const {
  return a.letters.mismatches(b.letters) |
         (text_.upper_differences(a.position, b.position) & low_bits(input_.m));
}

inline bool WindowJoin::counts(std::uint64_t mismatches) const {
  if (!input_.counts(std::popcount(mismatches)) || (mismatches & rule_.exact) != 0) return false;
  return std::ranges::all_of(rule_.inexact, [&](std::uint64_t block) { return (mismatches & block) != 0; });
}

inline void WindowJoin::credit(JoinedWindow& window, std::uint64_t mismatches, std::uint32_t weight) const {
  window.matches += weight;
  window.matches_if_turned += (mismatches & rule_.inexact_if_turned) != 0 ? weight : 0;
}

inline void WindowJoin::compare(JoinedWindow& a, JoinedWindow& b) const {
  const std::uint64_t differing = mismatches(a, b);
  if (!counts(differing)) return;
  credit(a, differing, b.weight);
  credit(b, differing, a.weight);
}

}  // namespace nearmatch
