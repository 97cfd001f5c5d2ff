// Our engine for long windows: the block idea of Alzamel et al. without its suffix arrays. Every window
// holds k + 1 disjoint sampled seeds, one of them exact in any match. All occurrences of a seed are grouped
// by hash, a vector filter compares their flanks, and each pair that passes credits its windows in O(k).
// A large group in which many pairs pass is compared by SlicedFlanks instead.
// O(n + P (k + m / 64)) time for P pairs of a sampled seed and another occurrence, occurrences with equal
// flanks counting as one; O(n) space.
#include <cmath>
#include <numeric>

#include "algorithms/core/parallel.hpp"
#include "algorithms/mappability/engine/deduplicator.hpp"
#include "algorithms/mappability/engine/engine.hpp"
#include "algorithms/mappability/engine/filters.hpp"
#include "algorithms/mappability/engine/key_groups.hpp"
#include "algorithms/mappability/engine/sliced_flanks.hpp"
#include "algorithms/mappability/engine/window_credits.hpp"

namespace nearmatch {
namespace {

/// With fewer sampled seeds than this in a group, finding equal flanks costs more than it can save.
constexpr std::size_t anchors_worth_merging = 48;
/// A larger group is shared among threads, in pieces of about this many pairs.
constexpr std::size_t pairs_per_task = std::size_t{1} << 22;
/// This many members are transposed at a time, so that their rows stay in the cache.
constexpr std::size_t members_per_slice = 8 * SlicedFlanks::block_size;

// Nanoseconds on one core; only their ratios matter.
constexpr double crediting_cost = 20;     ///< of a pair
constexpr double transposing_cost = 0.3;  ///< of a member, for each letter of the flanks
constexpr double spelling_cost = 10;      ///< of an anchor, for each letter
constexpr double sliding_cost = 6;        ///< of an anchor against a block, for each letter

/// Counts the groups of one bucket into a difference array over the text.
class SeedGroups {
 public:
  SeedGroups(const Mappability::Input& input, const PackedText& text, std::uint32_t* differences)
      : input_(input),
        text_(text),
        shape_(input.m, input.k),
        test_(shape_.flanks, input.k),
        differences_(differences),
        scratch_{{input, text}} {}

  void count(KeyedPositions group) {
    find_anchors(group);
    if (anchors_.empty()) return;
    if (anchors_.size() < anchors_worth_merging) {
      load_each(group);
    } else {
      load_distinct(group);
    }
    load_flanks();

    const std::size_t tasks = first_anchor_.size() - 1;
    pairs_ += tasks * members_.size();
    if (slicing_pays(tasks)) {
      sliced_pairs_ += tasks * members_.size();
      return parallel_for(members_.size(), members_per_slice,
                          [&](std::size_t begin, std::size_t end) { compare_sliced(begin, end); });
    }
    if (tasks * members_.size() < 2 * pairs_per_task) return compare(0, tasks, scratch_);
    parallel_for(tasks, pairs_per_task / members_.size() + 1, [&](std::size_t begin, std::size_t end) {
      Scratch scratch{{input_, text_}};
      compare(begin, end, scratch);
    });
  }

  [[nodiscard]] std::size_t pairs() const { return pairs_; }
  [[nodiscard]] std::size_t sliced_pairs() const { return sliced_pairs_; }

 private:
  using Member = SeedOccurrence;
  /// A sampled occurrence.
  struct Anchor {
    std::size_t position;
    std::size_t member;
  };
  struct Scratch {
    WindowCredits credits;
    std::vector<std::uint64_t> passed;
  };

  void find_anchors(KeyedPositions group) {
    anchors_.clear();
    for (std::size_t i = 0; i < group.size(); ++i) {
      const std::size_t position = group[i].position();
      if (text_.text_position(position, shape_.length) % shape_.step != 0) continue;
      // A palindrome is in its group once for each strand, and is one anchor.
      if (text_.is_forward(position) || !text_.identical(position, opposite(position), shape_.length)) {
        anchors_.push_back({position, i});
      }
    }
  }

  [[nodiscard]] std::size_t opposite(std::size_t position) const {
    return text_.mirror(position, shape_.length);
  }

  [[nodiscard]] Member member_at(std::size_t position) const {
    const PackedText::Room room = text_.room(position, shape_.length);
    return {position, static_cast<std::uint32_t>(std::min(room.left, shape_.flanks)),
            static_cast<std::uint32_t>(std::min(room.right, shape_.flanks)), 1};
  }

  void load_each(KeyedPositions group) {
    members_.resize(group.size());
    for (std::size_t i = 0; i < group.size(); ++i) members_[i] = member_at(group[i].position());
    first_anchor_.resize(anchors_.size() + 1);
    std::iota(first_anchor_.begin(), first_anchor_.end(), 0);
  }

  void load_distinct(KeyedPositions group) {
    members_.clear();
    distinct_.clear();
    auto anchor = anchors_.begin();
    for (const KeyedPosition item : group) {
      const std::size_t number = merge(member_at(item.position()));
      if (anchor != anchors_.end() && anchor->position == item.position()) anchor++->member = number;
    }
    // Anchors that are the same member on the same strand earn the same credits.
    const auto kind = [&](const Anchor& a) { return 2 * a.member + (text_.is_forward(a.position) ? 0 : 1); };
    if (!std::ranges::is_sorted(anchors_, {}, kind)) std::ranges::stable_sort(anchors_, {}, kind);
    first_anchor_.clear();
    for (std::size_t i = 0; i < anchors_.size(); ++i) {
      if (i == 0 || kind(anchors_[i]) != kind(anchors_[i - 1])) first_anchor_.push_back(i);
    }
    first_anchor_.push_back(anchors_.size());
  }

  std::size_t merge(const Member& member) {
    const std::size_t start = member.position - member.room_left;
    const std::size_t length = std::size_t{member.room_left} + shape_.length + member.room_right;
    std::uint64_t hash = PackedText::mix(member.room_left, member.room_right);
    for (std::size_t done = 0; done < length; done += 64) {
      hash = PackedText::mix(hash, text_.hash(start + done, low_bits(length - done)));
    }
    const std::size_t number = distinct_.number(hash, [&](std::size_t known) {
      const Member& other = members_[known];
      return other.room_left == member.room_left && other.room_right == member.room_right &&
             text_.identical(other.position - other.room_left, start, length);
    });
    if (number == members_.size()) {
      members_.push_back(member);
    } else {
      ++members_[number].weight;
    }
    return number;
  }

  void load_flanks() {
    left_.make_room(members_.size());
    right_.make_room(members_.size());
    for (std::size_t i = 0; i < members_.size(); ++i) {
      const Planes left = text_.at(text_.mirror(members_[i].position, 0));
      const Planes right = text_.at(members_[i].position + shape_.length);
      left_.set(i, left.low, left.high);
      right_.set(i, right.low, right.high);
    }
  }

  [[nodiscard]] const Anchor& anchor_of(std::size_t task) const { return anchors_[first_anchor_[task]]; }

  /// The members whose flanks pass the filter.
  std::span<const std::uint64_t> similar_to(const Anchor& anchor, Scratch& scratch) const {
    scratch.passed.resize(std::max(scratch.passed.size(), members_.size() + PlaneColumns::padding));
    return {scratch.passed.data(),
            similar_flanks(left_, right_, members_.size(), anchor.member, test_, scratch.passed.data())};
  }

  bool slicing_pays(std::size_t tasks) {
    if (tasks < anchors_worth_merging || !SlicedFlanks::supports(shape_, text_)) return false;
    constexpr std::size_t samples = 4;
    std::size_t passed = 0;
    for (std::size_t i = 0; i < samples; ++i)
      passed += similar_to(anchor_of(i * tasks / samples), scratch_).size();
    const auto members = static_cast<double>(members_.size());
    const double per_letter = transposing_cost * members / static_cast<double>(tasks) +
                              spelling_cost * std::ceil(members / members_per_slice) +
                              sliding_cost * std::ceil(members / SlicedFlanks::block_size);
    return per_letter * static_cast<double>(shape_.flanks) <
           crediting_cost * static_cast<double>(passed) / samples;
  }

  void compare(std::size_t first_task, std::size_t last_task, Scratch& scratch) const {
    for (std::size_t task = first_task; task < last_task; ++task) {
      const Anchor& anchor = anchor_of(task);
      for (const std::size_t other : similar_to(anchor, scratch)) {
        const std::uint32_t weight = members_[other].weight - (other == anchor.member ? 1 : 0);
        if (weight > 0) credit(anchor, members_[other], weight, scratch.credits);
      }
      pay_out(task, scratch.credits);
    }
  }

  void compare_sliced(std::size_t first_member, std::size_t last_member) const {
    SlicedFlanks slice(input_, text_, std::span(members_).subspan(first_member, last_member - first_member));
    WindowCredits credits(input_, text_);
    for (std::size_t task = 0; task + 1 < first_anchor_.size(); ++task) {
      const Anchor& anchor = anchor_of(task);
      const Member& own = members_[anchor.member];
      credits.add(slice.count_matches(own, !text_.is_forward(anchor.position)));
      // No window is its own match. Counts wrap, so this weight takes one away.
      if (first_member == 0) credit(anchor, own, -1U, credits);
      pay_out(task, credits);
    }
  }

  void pay_out(std::size_t task, WindowCredits& credits) const {
    const std::vector<WindowCredits::Step>& steps = credits.take_steps();
    for (std::size_t i = first_anchor_[task]; i < first_anchor_[task + 1]; ++i) {
      std::uint32_t* at_seed = differences_ + text_.text_position(anchors_[i].position, shape_.length);
      for (const WindowCredits::Step& step : steps) add_atomically(at_seed[-step.left], step.amount);
    }
  }

  void credit(const Anchor& anchor, const Member& other, std::uint32_t weight, WindowCredits& credits) const {
    const Member& own = members_[anchor.member];
    const std::size_t left = std::min(own.room_left, other.room_left);
    const std::size_t right = std::min(own.room_right, other.room_right);
    // "The first exact seed" must mean the same for every anchor, so pairs are turned to face forward.
    const bool turned = !text_.is_forward(anchor.position);
    credits.add(turned ? opposite(anchor.position) : anchor.position,
                turned ? opposite(other.position) : other.position,
                {turned ? right : left, turned ? left : right}, weight);
  }

  const Mappability::Input& input_;
  const PackedText& text_;
  SeedShape shape_;
  FlankTest test_;
  std::uint32_t* differences_;
  Scratch scratch_;
  std::size_t pairs_ = 0;
  std::size_t sliced_pairs_ = 0;

  std::vector<Member> members_;
  std::vector<Anchor> anchors_;
  std::vector<std::size_t>
      first_anchor_;  ///< of each run of anchors that earn the same credits; then the end
  PlaneColumns left_;
  PlaneColumns right_;
  Deduplicator distinct_;
};

class SampledSeeds final : public PackedSolver {
  Output query(const Input& input, Context& context) override {
    return count_by_sampled_seeds(input, text(), context);
  }
};

const Registrar<SampledSeeds> registrar({
    .name = "sampled-seeds",
    .summary = "vectorised extension of sampled seeds, for long windows",
    .time = "O(n + P (k + m/64)) for P pairs of equal seeds",
    .space = "O(n), at most 10 bytes per base",
    .options = PackedSolver::options(),
});

}  // namespace

Mappability::Output count_by_sampled_seeds(const Mappability::Input& input, const PackedText& text,
                                           Context& context) {
  const std::size_t n = input.text.size();
  if (input.m > n) return Mappability::Output(n);
  const SeedShape shape(input.m, input.k);
  KeyGroups groups(text, {shape.length, 0, shape.length,
                          input.both_strands ? KeyShape::Strands::canonical : KeyShape::Strands::forward});
  // Short seeds are all sampled somewhere, and the filter would drop nothing.
  if (std::pow(text.sigma(), shape.length) > 4.0 * static_cast<double>(n) / static_cast<double>(shape.step)) {
    groups.keep_keys_sampled_every(shape.step);
  }

  Mappability::Output counts(n + 1);
  std::atomic<std::size_t> pairs = 0;
  std::atomic<std::size_t> sliced_pairs = 0;
  groups.visit_all(input, context, context.progress, [&](KeyedPositions bucket) {
    SeedGroups seeds(input, text, counts.data());
    const auto prefetch = [&](std::size_t position) {
      text.prefetch(position + shape.length);
      text.prefetch(text.mirror(position, 0));
    };
    for_each_group(bucket, prefetch, [&](KeyedPositions group) { seeds.count(group); });
    pairs += seeds.pairs();
    sliced_pairs += seeds.sliced_pairs();
  });
  context.counters["pairs"] += static_cast<double>(pairs);
  context.counters["sliced_pairs"] += static_cast<double>(sliced_pairs);
  counts.pop_back();
  std::partial_sum(counts.begin(), counts.end(), counts.begin());
  return counts;
}

}  // namespace nearmatch
