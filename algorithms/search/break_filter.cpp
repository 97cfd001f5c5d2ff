// The filter of Amir, Lewenstein and Porat, "Faster algorithms for string matching with k mismatches", as
// Chen and Wu, "On the string matching with k mismatches", section 7, describe it. Of 2k disjoint aperiodic
// substrings of the pattern, its breaks, a hit leaves k intact. Each occurrence of a break marks the start
// that it implies, and starts with k marks are verified. No index; O(m) space and O(n + M + C m) expected
// time for each pattern, with M marks and C candidates.
//
// Departures:
// - Where a pattern has too few breaks, periodic substrings stand in. They may occur more often, but the
//   filter stays lossless. Amir et al. turn to another algorithm there, which their bound depends on.
// - With k = 0 or m < 2k there are b = 1 or b = m pieces, and b - k marks are needed.
// - Breaks are found by fingerprint. A collision adds a mark and so can only add a candidate.
#include <bit>

#include "algorithms/search/problem.hpp"

namespace nearmatch {
namespace {

/// Whether the shortest period is at most half the length.
bool is_periodic(std::span<const Symbol> letters) {
  for (std::size_t period = 1; 2 * period <= letters.size(); ++period) {
    if (std::ranges::equal(letters.subspan(period), letters.first(letters.size() - period))) return true;
  }
  return false;
}

/// The pattern's breaks, all of one length, by Karp-Rabin fingerprint.
class Breaks {
 public:
  Breaks(std::span<const Symbol> pattern, std::size_t k)
      : count_(std::clamp<std::size_t>(2 * k, 1, pattern.size())),
        length_(pattern.size() / count_),
        slot_bits_(std::bit_width(count_) + spare_slot_bits),
        slots_(std::size_t{1} << slot_bits_) {
    for (std::size_t i = 0; i < length_; ++i) weight_of_oldest_ *= base;
    std::size_t spare_letters = pattern.size() - count_ * length_;
    for (std::size_t placed = 0, offset = 0; placed < count_; ++placed, offset += length_) {
      while (spare_letters > 0 && is_periodic(pattern.subspan(offset, length_))) ++offset, --spare_letters;
      std::uint64_t fingerprint = 0;
      for (const Symbol letter : pattern.subspan(offset, length_)) fingerprint = roll(fingerprint, letter, 0);
      slots_[slot_of(fingerprint)].push_back({fingerprint, offset});
    }
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] std::size_t length() const { return length_; }

  [[nodiscard]] std::uint64_t roll(std::uint64_t fingerprint, Symbol newest, Symbol oldest) const {
    return (fingerprint + newest - oldest * weight_of_oldest_) * base;
  }

  /// Calls `visit(offset)` for each break with this fingerprint.
  template <class Visit>
  void for_each_with(std::uint64_t fingerprint, Visit visit) const {
    for (const Break& one : slots_[slot_of(fingerprint)]) {
      if (one.fingerprint == fingerprint) visit(one.offset);
    }
  }

 private:
  static constexpr std::uint64_t base = 0x9e3779b97f4a7c15;
  /// A sparse table makes the test for an empty slot predictable.
  static constexpr unsigned spare_slot_bits = 5;

  struct Break {
    std::uint64_t fingerprint;
    std::size_t offset;
  };

  [[nodiscard]] std::size_t slot_of(std::uint64_t fingerprint) const {
    return fingerprint >> (64 - slot_bits_);
  }

  std::size_t count_;
  std::size_t length_;
  unsigned slot_bits_;
  std::vector<std::vector<Break>> slots_;
  std::uint64_t weight_of_oldest_ = 1;
};

/// Calls `verify(start)` for each window of text[begin, end) that has enough marks. Gives the marks made.
template <class Verify>
std::size_t filter(const Sequences& text, std::size_t begin, std::size_t end, std::size_t m, std::size_t k,
                   const Breaks& breaks, Verify verify) {
  // A window's marks are kept by its last position, and all arrive before the scan leaves it.
  std::vector<std::uint32_t> marks(std::bit_ceil(m));
  const std::size_t ring = marks.size() - 1;
  std::size_t made = 0;
  std::uint64_t fingerprint = 0;
  for (std::size_t last = begin; last < end; ++last) {
    fingerprint = breaks.roll(fingerprint, text[last],
                              last - begin < breaks.length() ? 0 : text[last - breaks.length()]);
    breaks.for_each_with(fingerprint, [&](std::size_t offset) {
      ++marks[(last + m - offset - breaks.length()) & ring];
      ++made;
    });
    if (marks[last & ring] + k >= breaks.count() && last + 1 - begin >= m) verify(last + 1 - m);
    marks[last & ring] = 0;
  }
  return made;
}

/// k + 1 for anything more than k.
std::uint32_t distance_at(const Search::Input& input, std::span<const Symbol> pattern, std::size_t start) {
  std::uint32_t distance = 0;
  for (std::size_t i = 0; i < pattern.size() && distance <= input.k; ++i)
    distance += matches(input.text.alphabet(), pattern[i], input.text[start + i]) ? 0 : 1;
  return distance;
}

class BreakFilter final : public Solver<Search> {
  Output query(const Input& input, Context& context) override {
    const Sequences& text = input.text;
    Output hits;
    std::size_t marks = 0;
    std::size_t candidates = 0;
    input.for_each_strand([&](std::uint32_t pattern, bool reverse, const std::vector<Symbol>& letters) {
      const Breaks breaks(letters, input.k);
      for (std::uint32_t record = 0; record < text.records(); ++record) {
        if (text.length(record) < letters.size()) continue;
        marks += filter(text, text.start(record), text.end(record), letters.size(), input.k, breaks,
                        [&](std::size_t start) {
                          ++candidates;
                          const std::uint32_t distance = distance_at(input, letters, start);
                          if (input.reports(distance))
                            hits.push_back({pattern, record, start - text.start(record), reverse, distance});
                        });
      }
    });
    context.counters["marks"] += static_cast<double>(marks);
    context.counters["candidates"] += static_cast<double>(candidates);
    return hits;
  }
};

const Registrar<BreakFilter> registrar({
    .name = "break-filter",
    .summary = "scans for 2k aperiodic pieces of the pattern, and verifies where k of them agree",
    .source = "Amir, Lewenstein and Porat, \"Faster algorithms for string matching with k mismatches\"",
    .time = "O(n + M + C m) per pattern, for M marks and C candidates",
    .space = "O(m)",
    .supports = {only("metric", "hamming")},
});

}  // namespace
}  // namespace nearmatch
