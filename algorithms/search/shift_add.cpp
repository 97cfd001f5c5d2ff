// Baeza-Yates and Gonnet, "A new approach to text searching": a mismatch counter for each prefix of the
// pattern, packed into words that are shifted and added to for each letter of the text. No index;
// O(n ceil(m log k / 64)) time for each pattern, and that many words for each of its distinct letters.
// A counter's overflow bit stays in place, where the paper moves it to a second vector.
#include <array>
#include <bit>

#include "algorithms/search/problem.hpp"

namespace nearmatch {
namespace {

class PrefixCounters {
 public:
  PrefixCounters(std::span<const Symbol> pattern, Alphabet alphabet, std::size_t k)
      : width_(std::bit_width(k) + 1),
        per_word_(64 / width_),
        last_shift_((pattern.size() - 1) % per_word_ * width_),
        state_((pattern.size() - 1) / per_word_ + 1) {
    std::ranges::copy_if(pattern, std::back_inserter(letters_),
                         [&](Symbol letter) { return matches(alphabet, letter, letter); });
    std::ranges::sort(letters_);
    letters_.erase(std::unique(letters_.begin(), letters_.end()), letters_.end());
    for (Symbol byte = 0; byte < row_of_byte_.size(); ++byte) row_of_byte_[byte] = find_row(byte);

    std::uint64_t ones = 0;
    for (unsigned counter = 0; counter < per_word_; ++counter) ones |= std::uint64_t{1} << counter * width_;
    overflow_bits_ = ones << (width_ - 1);
    mismatches_.assign((letters_.size() + 1) * state_.size(), ones);
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (matches(alphabet, pattern[i], pattern[i]))
        mismatches_[find_row(pattern[i]) + i / per_word_] ^= std::uint64_t{1} << i % per_word_ * width_;
    }
  }

  /// Calls `visit(last, mismatches)` for the window that ends at each position of text[begin, end). The count
  /// is exact up to k, and above k for a window that would start before `begin`.
  template <class Visit>
  void scan(const Sequences& text, std::size_t begin, std::size_t end, Visit visit) {
    const unsigned width = width_;
    const unsigned top_shift = (per_word_ - 1) * width;
    const std::uint64_t counter_mask = (std::uint64_t{1} << width) - 1;
    const std::uint64_t overflow_bits = overflow_bits_;
    std::ranges::fill(state_, overflow_bits);
    for (std::size_t last = begin; last < end; ++last) {
      const Symbol letter = text[last];
      const std::uint64_t* added =
          &mismatches_[letter < row_of_byte_.size() ? row_of_byte_[letter] : find_row(letter)];
      std::uint64_t carried = 0;
      for (std::uint64_t& word : state_) {
        const std::uint64_t shifted = word << width | carried;
        carried = word >> top_shift & counter_mask;
        word = ((shifted & ~overflow_bits) + *added++) | (shifted & overflow_bits);
      }
      visit(last, static_cast<std::uint32_t>(state_.back() >> last_shift_ & counter_mask));
    }
  }

 private:
  /// Row 0 serves the letters that match nothing.
  [[nodiscard]] std::size_t find_row(Symbol letter) const {
    const auto found = std::ranges::lower_bound(letters_, letter);
    return found == letters_.end() || *found != letter ? 0 : (found - letters_.begin() + 1) * state_.size();
  }

  unsigned width_;
  unsigned per_word_;
  unsigned last_shift_;  ///< of the whole pattern's counter, in the last word
  std::uint64_t overflow_bits_;
  std::vector<std::uint64_t> state_;
  std::vector<Symbol> letters_;
  std::array<std::size_t, 256> row_of_byte_{};
  std::vector<std::uint64_t> mismatches_;  ///< a row for each letter: 1 in the counters where it mismatches
};

class ShiftAdd final : public Solver<Search> {
  Output query(const Input& input, Context& /*context*/) override {
    const Sequences& text = input.text;
    Output hits;
    input.for_each_strand([&](std::uint32_t pattern, bool reverse, const std::vector<Symbol>& letters) {
      const std::size_t k = std::min(input.k, letters.size());
      PrefixCounters counters(letters, text.alphabet(), k);
      for (std::uint32_t record = 0; record < text.records(); ++record) {
        counters.scan(
            text, text.start(record), text.end(record), [&](std::size_t last, std::uint32_t distance) {
              if (distance <= k && input.reports(distance))
                hits.push_back(
                    {pattern, record, last + 1 - letters.size() - text.start(record), reverse, distance});
            });
      }
    });
    return hits;
  }
};

const Registrar<ShiftAdd> registrar({
    .name = "shift-add",
    .summary = "scans the text with a packed mismatch counter for each prefix of the pattern",
    .source = "Baeza-Yates and Gonnet, \"A new approach to text searching\"",
    .time = "O(n ceil(m log k / 64)) per pattern",
    .space = "O(sigma m log k / 64)",
    .supports = {only("metric", "hamming")},
});

}  // namespace
}  // namespace nearmatch
