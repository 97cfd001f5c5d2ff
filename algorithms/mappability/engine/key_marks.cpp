// The part of KeyGroups that decides which positions take part.
#include <atomic>

#include "algorithms/core/parallel.hpp"
#include "algorithms/mappability/engine/key_groups.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t words_per_task = std::size_t{1} << 11;

/// A Bloom filter that looks at one word for each key.
class KeyFilter {
 public:
  explicit KeyFilter(std::size_t keys) : words_(keys * bits_per_key / 64 + 1) {}

  void add(std::uint64_t hash) {
    std::atomic_ref(words_[word_of(hash)]).fetch_or(bits_of(hash), std::memory_order_relaxed);
  }
  [[nodiscard]] bool may_hold(std::uint64_t hash) const {
    return (~words_[word_of(hash)] & bits_of(hash)) == 0;
  }
  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&words_[word_of(hash)]); }

 private:
  static constexpr std::size_t bits_per_key = 16;

  [[nodiscard]] std::size_t word_of(std::uint64_t hash) const {
    __extension__ using Wide = unsigned __int128;
    return static_cast<Wide>(hash) * words_.size() >> 64;
  }
  static std::uint64_t bits_of(std::uint64_t hash) {
    return std::uint64_t{1} << (hash >> 16 & 63) | std::uint64_t{1} << (hash >> 22 & 63);
  }

  LargeVector<std::uint64_t> words_;
};

}  // namespace

KeyGroups::KeyGroups(const PackedText& text, const KeyShape& shape)
    : text_(text), shape_(shape), marks_((text.end() - text.origin()) / 64) {
  const Sequences& records = text.text();
  for (std::size_t record = 0; record < records.records(); ++record) {
    if (records.length(record) < shape.window) continue;
    const std::size_t first = text.origin() + records.start(record);
    const std::size_t windows = records.length(record) - shape.window + 1;
    mark(first, first + windows);
    if (shape.strands == KeyShape::Strands::forward) continue;
    const std::size_t image = text.mirror(first, records.length(record));
    mark(image, image + windows);
  }
  parallel_for(marks_.size(), words_per_task, [&](std::size_t begin, std::size_t end) {
    for (std::size_t word = begin; word < end; ++word) {
      if (marks_[word] == 0) continue;
      const std::size_t key = text.origin() + word * 64 + shape.key_offset;
      marks_[word] &= keys_without_n(key);
      if (shape.strands == KeyShape::Strands::canonical) marks_[word] &= canonical_keys(key);
    }
  });
}

void KeyGroups::mark(std::size_t begin, std::size_t end) {
  for (std::size_t bit = begin - text_.origin(); bit < end - text_.origin(); bit = (bit | 63) + 1) {
    marks_[bit / 64] |= low_bits(end - text_.origin() - bit) << (bit % 64);
  }
}

bool KeyGroups::is_marked(std::size_t position) const {
  return (marks_[(position - text_.origin()) / 64] >> (position % 64) & 1) != 0;
}

std::uint64_t KeyGroups::keys_without_n(std::size_t position) const {
  const std::uint64_t first = text_.at(position).unknown;
  const std::uint64_t second = text_.at(position + 64).unknown;
  std::uint64_t spoilt = 0;
  for (std::size_t i = 0; i < shape_.key_length && (first | second) != 0; ++i)
    spoilt |= join_words(first, second, i);
  return ~spoilt;
}

// Compares 64 keys with their reverse complements at once, from the outside in.
std::uint64_t KeyGroups::canonical_keys(std::size_t position) const {
  std::uint64_t smaller = 0;
  std::uint64_t tied = ~std::uint64_t{0};
  for (std::size_t i = 0; 2 * i < shape_.key_length && tied != 0; ++i) {
    const Planes own = text_.at(position + i);
    const Planes opposite = text_.at(position + shape_.key_length - 1 - i);
    smaller |= tied & ~own.high & ~opposite.high;
    tied &= own.high ^ opposite.high;
    smaller |= tied & ~own.low & ~opposite.low;
    tied &= own.low ^ opposite.low;
  }
  return smaller | tied;
}

void KeyGroups::keep_keys_sampled_every(std::size_t step) {
  const std::size_t length = shape_.key_length;
  const std::size_t samples = text_.text().size() < length ? 0 : (text_.text().size() - length) / step + 1;
  KeyFilter sampled(samples);
  parallel_for(samples, words_per_task * 8, [&](std::size_t begin, std::size_t end) {
    std::vector<std::uint64_t> hashes;
    for (std::size_t sample = begin; sample < end; ++sample) {
      const std::size_t forward = text_.origin() + sample * step;
      const std::size_t position = is_marked(forward) ? forward : text_.mirror(forward, length);
      if (is_marked(position)) hashes.push_back(text_.hash(position, low_bits(length)));
    }
    constexpr std::size_t lookahead = 16;
    for (std::size_t i = 0; i < hashes.size(); ++i) {
      if (i + lookahead < hashes.size()) sampled.prefetch(hashes[i + lookahead]);
      sampled.add(hashes[i]);
    }
  });
  parallel_for(marks_.size(), words_per_task, [&](std::size_t begin, std::size_t end) {
    for (std::size_t word = begin; word < end; ++word) {
      std::uint64_t kept = 0;
      for_each_key(word, [&](std::size_t position, std::uint64_t hash) {
        kept |= static_cast<std::uint64_t>(sampled.may_hold(hash)) << (position % 64);
      });
      marks_[word] = kept;
    }
  });
}

}  // namespace nearmatch
