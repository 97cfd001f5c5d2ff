#pragma once

#include <cstdint>
#include <vector>

namespace nearmatch {

/// Numbers distinct things from 0, in order of first sight. It keeps their hashes; the caller keeps them.
class Deduplicator {
 public:
  void clear() {
    slots_.assign(first_size, Slot{});
    size_ = 0;
  }

  /// The number of the thing for which `is_same(number)` holds, or else the next new number.
  template <class IsSame>
  std::uint32_t number(std::uint64_t hash, IsSame is_same) {
    if (2 * size_ >= slots_.size()) grow();
    const auto tag = static_cast<std::uint32_t>(hash >> 32);
    for (std::size_t i = home(tag);; i = (i + 1) & (slots_.size() - 1)) {
      Slot& slot = slots_[i];
      if (slot.number == vacant)
        slot = {tag, size_++};
      else if (slot.tag != tag || !is_same(slot.number))
        continue;
      return slot.number;
    }
  }

 private:
  static constexpr std::uint32_t vacant = ~std::uint32_t{0};
  static constexpr std::size_t first_size = 256;

  struct Slot {
    std::uint32_t tag = 0;
    std::uint32_t number = vacant;
  };

  [[nodiscard]] std::size_t home(std::uint32_t tag) const { return tag * slots_.size() >> 32; }

  void grow() {
    std::vector<Slot> old(4 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.number == vacant) continue;
      std::size_t i = home(slot.tag);
      while (slots_[i].number != vacant) i = (i + 1) & (slots_.size() - 1);
      slots_[i] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(first_size);
  std::uint32_t size_ = 0;
};

}  // namespace nearmatch
