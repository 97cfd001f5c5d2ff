// The part of KeyGroups that sorts the marked positions into groups.
#include "algorithms/mappability/engine/key_groups.hpp"

#include <array>
#include <atomic>
#include <numeric>

#include "algorithms/core/error.hpp"
#include "algorithms/core/parallel.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;
/// A bucket and its copy fit the second-level cache.
constexpr std::size_t positions_per_bucket = std::size_t{1} << 14;
constexpr unsigned most_bucket_bits = 14;
/// What an engine needs for each member of the group that it works on, if no two are equal.
constexpr std::size_t bytes_per_grouped_position = 160;

void sort_by_tag(std::span<KeyedPosition> positions) {
  if (std::ranges::is_sorted(positions, {}, &KeyedPosition::tag)) return;
  constexpr unsigned digit_bits = KeyedPosition::tag_bits / 2;
  const auto low_digit = [](KeyedPosition item) { return item.tag() & low_bits(digit_bits); };
  const auto high_digit = [](KeyedPosition item) { return item.tag() >> digit_bits; };
  std::array<std::size_t, std::size_t{1} << digit_bits> low_starts{};
  std::array<std::size_t, std::size_t{1} << digit_bits> high_starts{};
  for (const KeyedPosition item : positions) ++low_starts[low_digit(item)], ++high_starts[high_digit(item)];
  std::exclusive_scan(low_starts.begin(), low_starts.end(), low_starts.begin(), std::size_t{0});
  std::exclusive_scan(high_starts.begin(), high_starts.end(), high_starts.begin(), std::size_t{0});

  const auto copy = std::make_unique_for_overwrite<KeyedPosition[]>(positions.size());
  for (const KeyedPosition item : positions) copy[low_starts[low_digit(item)]++] = item;
  for (const KeyedPosition item : std::span(copy.get(), positions.size())) {
    positions[high_starts[high_digit(item)]++] = item;
  }
}

/// Drops the positions that are alone with their tag.
KeyedPositions without_loners(std::span<KeyedPosition> sorted) {
  std::size_t kept = 0;
  bool follows_twin = false;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    const bool precedes_twin = i + 1 < sorted.size() && sorted[i].tag() == sorted[i + 1].tag();
    sorted[kept] = sorted[i];
    kept += static_cast<std::size_t>(follows_twin) | static_cast<std::size_t>(precedes_twin);
    follows_twin = precedes_twin;
  }
  return sorted.first(kept);
}

}  // namespace

/// Counts how many keys each chunk of the text sends to each bucket, so that chunks can fill the buckets
/// side by side without locks.
class KeyGroups::Partition {
 public:
  explicit Partition(const KeyGroups& groups)
      : groups_(groups), words_per_chunk_(groups.marks_.size() / (4 * thread_count()) + 1) {
    for (const std::uint64_t word : groups.marks_) total_ += std::popcount(word);
    bits_ = std::clamp<unsigned>(std::bit_width(total_ / positions_per_bucket), 1, most_bucket_bits);
    counts_.assign(4 * thread_count(), std::vector<std::size_t>(buckets()));
    for_each_chunk([&](std::size_t chunk, std::size_t begin, std::size_t end) {
      std::size_t* counts = counts_[chunk].data();
      const unsigned shift = 64 - bits_;
      for (std::size_t word = begin; word < end; ++word) {
        groups.for_each_key(word, [&](std::size_t, std::uint64_t hash) { ++counts[hash >> shift]; });
      }
    });
    starts_.assign(buckets() + 1, 0);
    for (std::size_t bucket = 0; bucket < buckets(); ++bucket) {
      starts_[bucket + 1] = starts_[bucket];
      for (auto& counts : counts_) starts_[bucket + 1] += std::exchange(counts[bucket], starts_[bucket + 1]);
      largest_ = std::max(largest_, size(bucket));
    }
  }

  [[nodiscard]] std::size_t total() const { return total_; }
  [[nodiscard]] std::size_t buckets() const { return std::size_t{1} << bits_; }
  [[nodiscard]] std::size_t start(std::size_t bucket) const { return starts_[bucket]; }

  [[nodiscard]] std::size_t size(std::size_t bucket) const { return starts_[bucket + 1] - starts_[bucket]; }
  [[nodiscard]] std::size_t largest() const { return largest_; }

  /// Writes the buckets [first, last) to `out`. Each bucket can be filled once.
  void fill(std::size_t first, std::size_t last, KeyedPosition* out) {
    for_each_chunk([&](std::size_t chunk, std::size_t begin, std::size_t end) {
      std::size_t* next = counts_[chunk].data();
      const unsigned bits = bits_;
      const std::size_t skipped = starts_[first];
      // Collected first, because a branch on the bucket could not be predicted.
      constexpr std::size_t batch = 256;
      std::array<std::pair<std::size_t, std::uint64_t>, batch + 64> wanted;
      for (std::size_t word = begin; word < end;) {
        std::size_t count = 0;
        for (; word < end && count < batch; ++word) {
          groups_.for_each_key(word, [&](std::size_t position, std::uint64_t hash) {
            wanted[count] = {position, hash};
            count += (hash >> (64 - bits)) - first < last - first ? 1 : 0;
          });
        }
        for (const auto& [position, hash] : std::span(wanted).first(count)) {
          KeyedPosition* slot = out + (next[hash >> (64 - bits)]++ - skipped);
          *slot = {hash << bits, position};
          __builtin_prefetch(slot + 8, 1);
        }
      }
    });
  }

 private:
  template <class Action>
  void for_each_chunk(Action action) {
    parallel_for(groups_.marks_.size(), words_per_chunk_,
                 [&](std::size_t begin, std::size_t end) { action(begin / words_per_chunk_, begin, end); });
  }

  const KeyGroups& groups_;
  std::size_t words_per_chunk_;
  std::size_t total_ = 0;
  std::size_t largest_ = 0;
  unsigned bits_ = 1;
  std::vector<std::vector<std::size_t>> counts_;  ///< by chunk and bucket; then where the next key goes
  std::vector<std::size_t> starts_;
};

std::size_t KeyGroups::work_space(const Context& context) const {
  const Sequences& text = text_.text();
  const std::size_t n = text.size();
  const std::size_t letters = n * (text.is_wide() ? sizeof(Symbol) : 1);
  // For the program itself, and what the allocator keeps.
  const std::size_t reserve = 24 * mebibyte + n / 8;
  const std::size_t fixed = letters + n * sizeof(std::uint32_t) + text_.bytes() + bytes_of(marks_) + reserve;
  const std::size_t least = fixed + n / 4 + mebibyte;
  const std::size_t usual = std::max(10 * n + 64 * mebibyte, least + 2 * n);
  const std::size_t budget = context.memory_budget == 0 ? usual : context.memory_budget;
  if (budget < least) {
    throw InputError("{} MiB of memory is too little for {} letters; allow at least {}M", budget / mebibyte,
                     n, least / mebibyte + 1);
  }
  return budget - fixed;
}

void KeyGroups::visit_all(const Mappability::Input& input, Context& context,
                          const std::function<void(double)>& progress,
                          const std::function<void(KeyedPositions)>& visit) const {
  const std::size_t space = work_space(context);
  Partition partition(*this);
  // A window's matches lie in the groups of its at most 2k + 2 keys.
  if (2 * input.text.size() > UINT32_MAX && partition.largest() * (2 * input.k + 2) >= UINT32_MAX) {
    throw InputError("this input is so repetitive that a frequency could pass 2^32");
  }

  const std::size_t for_groups =
      std::min(thread_count() * partition.largest() * bytes_per_grouped_position, space / 4 * 3);
  const std::size_t most = (space - for_groups) / sizeof(KeyedPosition);
  const std::size_t passes = std::max<std::size_t>(1, (partition.total() + most - 1) / most);
  const std::size_t even_share = std::min(most, partition.total() / passes + 64 * positions_per_bucket);
  LargeVector<KeyedPosition> positions(std::min(even_share, partition.total()));
  std::atomic<std::size_t> done = 0;
  for (std::size_t first = 0, last = 1; first < partition.buckets(); first = last++) {
    const std::size_t skipped = partition.start(first);
    while (last < partition.buckets() && partition.start(last + 1) - skipped <= even_share) ++last;
    if (partition.start(last) == skipped) continue;
    if (partition.start(last) - skipped > positions.size()) {
      positions = LargeVector<KeyedPosition>();
      positions.resize(partition.start(last) - skipped);
    }
    partition.fill(first, last, positions.data());
    context.counters["passes"] += 1;

    // The largest first, so that no thread is left alone with one at the end.
    const auto size_of = [&](std::size_t bucket) { return partition.size(bucket); };
    std::vector<std::size_t> order(last - first);
    std::iota(order.begin(), order.end(), first);
    std::ranges::sort(order, std::greater(), size_of);
    parallel_for(order.size(), 1, [&](std::size_t i, std::size_t) {
      const std::span bucket(positions.data() + (partition.start(order[i]) - skipped), size_of(order[i]));
      if (bucket.empty()) return;
      sort_by_tag(bucket);
      visit(without_loners(bucket));
      progress(static_cast<double>(done += bucket.size()) / static_cast<double>(partition.total()));
    });
  }
  context.counters["keys"] += static_cast<double>(partition.total());
}

}  // namespace nearmatch
