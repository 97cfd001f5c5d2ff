// Chooses between our two engines by estimating, from a sample of O(sqrt n) positions, what each would cost.
// The constants are nanoseconds on one core, but only their ratios matter.
#include <cmath>

#include "algorithms/core/vector_sort.hpp"
#include "algorithms/mappability/engine/engine.hpp"
#include "algorithms/mappability/engine/filters.hpp"
#include "algorithms/mappability/engine/seed_shape.hpp"

namespace nearmatch {
namespace {

constexpr double key_test_cost = 8;
constexpr double seed_grouping_cost = 30;
constexpr double flank_filter_cost = 0.15;
constexpr double crediting_cost = 16;
constexpr double window_grouping_cost = 28;
constexpr double window_filter_cost = 0.1;
constexpr double window_moving_cost = 10;

/// How many other positions share a position's key, on average. Those with the same surroundings are left
/// out, as both engines merge them.
struct Partners {
  double all = 0;
  double similar = 0;  ///< those that the seeds' vector filter would pass
};

Partners sample_partners(const Mappability::Input& input, const PackedText& text, std::size_t key_length) {
  const std::size_t flanks = input.m - key_length;
  const std::size_t population = (input.both_strands ? text.end() : text.middle()) - text.origin();
  const std::size_t stride = static_cast<std::size_t>(std::sqrt(population) / 8) + 1;
  std::vector<KeyedValue> samples;
  for (std::size_t start = 0; start + stride + key_length <= population; start += stride) {
    // Uneven steps, which cannot fall in with a period of the text.
    const std::size_t position = text.origin() + start + (PackedText::mix(start, 0) >> 32) % stride;
    if (text.text_position(position, key_length) + key_length > input.text.size()) continue;
    const PackedText::Room room = text.room(position, key_length);
    if (std::min(room.left, room.right) >= flanks && (text.at(position).unknown & low_bits(key_length)) == 0)
      samples.push_back({position, text.hash(position, low_bits(key_length))});
  }
  vector_sort(samples);

  const FlankTest test(flanks, input.k);
  Partners partners;
  for (std::size_t begin = 0, end = 0; begin < samples.size(); begin = end) {
    while (end < samples.size() && samples[end].key == samples[begin].key) ++end;
    const std::size_t size = end - begin;
    const double weight = static_cast<double>((size - 1) * stride) / static_cast<double>(samples.size());
    // One partner for each sample stands for all that it has.
    for (std::size_t i = 0; i < size && size > 1; ++i) {
      const std::size_t a = samples[begin + i].value;
      const std::size_t b = samples[begin + (i + size / 2) % size].value;
      const std::uint64_t left = text.mismatches(text.mirror(a, 0), text.mirror(b, 0));
      const std::uint64_t right = text.mismatches(a + key_length, b + key_length);
      if (((left | right) & low_bits(flanks)) == 0) continue;
      partners.all += weight;
      partners.similar += test.passes(left, right) ? weight : 0;
    }
  }
  return partners;
}

/// Both are for each letter of the text.
double cost_of_seeds(const Mappability::Input& input, const PackedText& text) {
  const SeedShape shape(input.m, input.k);
  const auto step = static_cast<double>(shape.step);
  const Partners partners = sample_partners(input, text, shape.length);
  const double keys = std::pow(text.sigma(), shape.length);
  const double share_grouped = std::min(1.0, (1 + 2 * static_cast<double>(input.text.size()) / keys) / step);
  return key_test_cost + share_grouped * seed_grouping_cost +
         (partners.all * flank_filter_cost + partners.similar * crediting_cost) / step;
}

/// For each window of a group that varies in `letters`, of which each tells `sigma` ways apart.
double cost_in_group(double size, double letters, double blocks, double sigma) {
  const double unsplit = size / 2 * window_filter_cost;
  if (unsplit < blocks * window_moving_cost || letters < blocks) return unsplit;
  const double block = letters / blocks;
  return std::min(unsplit, blocks * (window_moving_cost + cost_in_group(size / std::pow(sigma, block),
                                                                        letters - block, blocks, sigma)));
}

double cost_of_join(const Mappability::Input& input, const PackedText& text) {
  const std::size_t blocks = input.k + 1;
  const std::size_t block = input.m / blocks;
  const double group = sample_partners(input, text, block).all;
  const double sigma =
      std::pow(static_cast<double>(input.text.size()) * (input.both_strands ? 2 : 1) / (group + 1),
               1.0 / static_cast<double>(block));
  return static_cast<double>(blocks) *
         (window_grouping_cost +
          cost_in_group(group, static_cast<double>(input.m - block), static_cast<double>(blocks), sigma));
}

class Auto final : public PackedSolver {
  Output query(const Input& input, Context& context) override {
    const bool joins =
        input.m <= longest_joined_window && cost_of_join(input, text()) < cost_of_seeds(input, text());
    return (joins ? count_by_pigeonhole_join : count_by_sampled_seeds)(input, text(), context);
  }
};

const Registrar<Auto> registrar({
    .name = "auto",
    .summary = "sampled-seeds or pigeonhole-join, whichever a sample of the text shows to be cheaper",
    .time = "that of the chosen engine",
    .space = "O(n), at most 10 bytes per base",
    .options = PackedSolver::options(),
});

}  // namespace
}  // namespace nearmatch
