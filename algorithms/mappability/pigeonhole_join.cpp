// Our engine for short windows. Of k + 1 blocks, one is exact in any match, so the windows are grouped by
// each block in turn; equal windows merge, and a large group splits again by the same rule. A pair counts
// under its first exact block. O(kn + P) time for P pairs left in the smallest groups; O(n) space.
//
// With both strands the blocks lie symmetrically. Grouping both strands by block j then also serves its
// mirror image k - j, because a reverse-strand window stands for the forward one that it mirrors.
#include "algorithms/mappability/engine/deduplicator.hpp"
#include "algorithms/mappability/engine/engine.hpp"
#include "algorithms/mappability/engine/key_groups.hpp"
#include "algorithms/mappability/engine/window_join.hpp"

namespace nearmatch {
namespace {

/// In a smaller group, comparing equal windows is cheaper than finding them.
constexpr std::size_t windows_worth_merging = 48;

/// One grouping of all windows.
struct Round {
  KeyShape keys;
  JoinRule rule;
};

std::vector<Round> plan_rounds(const Mappability::Input& input) {
  const std::size_t m = input.m;
  const std::size_t blocks = input.k + 1;
  const auto mask = [](std::size_t begin, std::size_t end) { return low_bits(end) & ~low_bits(begin); };
  std::vector<Round> rounds;
  std::vector<std::uint64_t> earlier;
  for (std::size_t j = 0; j < (input.both_strands ? (blocks + 1) / 2 : blocks); ++j) {
    const bool is_middle = input.both_strands && 2 * j + 1 == blocks;
    const std::size_t begin = j * m / blocks;
    const std::size_t end = is_middle ? m - begin : (j + 1) * m / blocks;
    const auto strands = is_middle            ? KeyShape::Strands::canonical
                         : input.both_strands ? KeyShape::Strands::both
                                              : KeyShape::Strands::forward;
    const std::uint64_t image = mask(m - end, m - begin);
    rounds.push_back({{m, begin, end - begin, strands}, {mask(begin, end), earlier, image}});
    earlier.push_back(mask(begin, end));
    if (input.both_strands) earlier.push_back(image);
  }
  return rounds;
}

/// Counts the groups of one bucket.
class BlockGroups {
 public:
  BlockGroups(const Mappability::Input& input, const PackedText& text, const Round& round,
              std::uint32_t* counts)
      : m_(input.m), text_(text), keys_(round.keys), join_(input, text, round.rule), counts_(counts) {}

  void count(KeyedPositions group) {
    const bool merging = group.size() >= windows_worth_merging;
    windows_.clear();
    window_of_.clear();
    window_of_.reserve(group.size());
    if (merging) distinct_.clear();
    for (const KeyedPosition item : group) {
      const JoinedWindow window{text_.at(item.position()).masked(low_bits(m_)), item.position()};
      if (merging) {
        window_of_.push_back(merge(window));
      } else {
        windows_.push_back(window);
      }
    }
    join_.run(windows_);
    for (std::size_t i = 0; i < group.size(); ++i) {
      const JoinedWindow& window = windows_[merging ? window_of_[i] : i];
      if (window.matches == 0) continue;
      const std::size_t position = group[i].position();
      add_atomically(counts_[text_.text_position(position, m_)], share_of(position, window));
    }
  }

  [[nodiscard]] std::size_t pairs() const { return join_.pairs(); }

 private:
  std::uint32_t merge(const JoinedWindow& window) {
    const std::uint32_t number =
        distinct_.number(text_.hash(window.position, low_bits(m_)), [&](std::size_t known) {
          return windows_[known].letters == window.letters &&
                 (text_.upper_differences(windows_[known].position, window.position) & low_bits(m_)) == 0;
        });
    if (number == windows_.size()) {
      windows_.push_back(window);
    } else {
      ++windows_[number].weight;
    }
    return number;
  }

  [[nodiscard]] std::uint32_t share_of(std::size_t position, const JoinedWindow& window) const {
    if (text_.is_forward(position)) return window.matches;
    if (keys_.strands != KeyShape::Strands::canonical) return window.matches_if_turned;
    // The middle block is its own image. If it is a palindrome, the forward window is in this group too.
    const std::size_t key = position + keys_.key_offset;
    return text_.identical(key, text_.mirror(key, keys_.key_length), keys_.key_length) ? 0 : window.matches;
  }

  std::size_t m_;
  const PackedText& text_;
  KeyShape keys_;
  WindowJoin join_;
  std::uint32_t* counts_;
  std::vector<JoinedWindow> windows_;
  std::vector<std::uint32_t> window_of_;
  Deduplicator distinct_;
};

class PigeonholeJoin final : public PackedSolver {
  Output query(const Input& input, Context& context) override {
    return count_by_pigeonhole_join(input, text(), context);
  }
};

const Registrar<PigeonholeJoin> registrar({
    .name = "pigeonhole-join",
    .summary = "groups distinct windows by each of k + 1 blocks, recursively, for short windows",
    .time = "O(kn + P) for P pairs in the smallest groups",
    .space = "O(n), at most 10 bytes per base",
    .supports = {up_to("m", longest_joined_window)},
    .options = PackedSolver::options(),
});

}  // namespace

Mappability::Output count_by_pigeonhole_join(const Mappability::Input& input, const PackedText& text,
                                             Context& context) {
  Mappability::Output counts(input.text.size());
  const std::vector<Round> rounds = plan_rounds(input);
  std::atomic<std::size_t> pairs = 0;
  for (std::size_t i = 0; i < rounds.size(); ++i) {
    const auto progress = [&](double done) {
      context.progress((static_cast<double>(i) + done) / static_cast<double>(rounds.size()));
    };
    KeyGroups(text, rounds[i].keys).visit_all(input, context, progress, [&](KeyedPositions bucket) {
      BlockGroups blocks(input, text, rounds[i], counts.data());
      for_each_group(
          bucket, [&](std::size_t position) { text.prefetch(position); },
          [&](KeyedPositions group) { blocks.count(group); });
      pairs += blocks.pairs();
    });
  }
  context.counters["pairs"] += static_cast<double>(pairs);
  return counts;
}

}  // namespace nearmatch
