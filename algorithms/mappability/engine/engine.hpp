// What our engines share: a packed text as their only index, and counts that any thread may add to.
#pragma once

#include <atomic>
#include <optional>

#include "algorithms/mappability/problem.hpp"
#include "algorithms/text/packed_text.hpp"

namespace nearmatch {

/// The longest window that the join holds in one word.
constexpr std::size_t longest_joined_window = 64;

Mappability::Output count_by_sampled_seeds(const Mappability::Input& input, const PackedText& text,
                                           Context& context);
Mappability::Output count_by_pigeonhole_join(const Mappability::Input& input, const PackedText& text,
                                             Context& context);

class PackedSolver : public Solver<Mappability> {
 public:
  static std::vector<Setting> options() {
    return {Setting::integer("origin", "number positions from here, to test 64-bit positions on a small text")
                .at_most(0x1p41)
                .by_default(0)
                .tested_with({0, 0x1p32 - 64, 0x1p40})};
  }

  void build(const Input& input, Context& context) override {
    text_.emplace(input.text, context.options.integer("origin") / 64 * 64);
  }
  [[nodiscard]] std::size_t index_bytes() const override { return text_->bytes(); }

 protected:
  [[nodiscard]] const PackedText& text() const { return *text_; }

 private:
  std::optional<PackedText> text_;
};

inline void add_atomically(std::uint32_t& count, std::uint32_t amount) {
  std::atomic_ref(count).fetch_add(amount, std::memory_order_relaxed);
}

}  // namespace nearmatch
