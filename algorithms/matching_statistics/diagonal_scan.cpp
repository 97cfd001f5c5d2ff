// The dynamic programme with one diagonal in each vector lane, in stripes that fit the first-level cache.
// Lanes are bytes; a stripe in which a length reaches 255 is done again with 32 bits. Under Hamming distance
// F is symmetric, so the column maxima give Y against X in the same pass. Under edits a path drifts by up to
// k diagonals, so stripes overlap. O(|X| |Y| k / w) time for w lanes; O(n + k^2) space.
#include <atomic>
#include <mutex>

#include "algorithms/core/parallel.hpp"
#include "algorithms/matching_statistics/engine/engine.hpp"
#include "algorithms/matching_statistics/engine/stripe.hpp"
#include "algorithms/text/joined_text.hpp"

namespace nearmatch {
namespace {

constexpr std::size_t usual_width = 1024;
static_assert(Stripe<Index>::border == JoinedText::border);

/// More differences than a record of X has letters change nothing.
std::size_t useful_differences(const MatchingStatistics::Input& input) {
  std::size_t longest = 0;
  for (std::size_t record = 0; record < input.x.records(); ++record)
    longest = std::max(longest, input.x.length(record));
  return std::min(input.k, longest);
}

class Scan {
 public:
  Scan(const MatchingStatistics::Input& input, bool wants_columns)
      : text_({&input.x, &input.y}),
        metric_(input.metric),
        k_(useful_differences(input)),
        wants_columns_(wants_columns),
        rows_(text_.start(input.x.records())),
        overlap_(metric_ == Metric::edit ? k_ : 0),
        maxima_(text_.size()) {
    constexpr std::size_t unit = Stripe<Index>::width_unit;
    const std::size_t shorter = std::min(rows_, text_.size() - rows_);
    width_ = (std::max(std::min(usual_width, shorter), 4 * overlap_) + unit - 1) / unit * unit;
  }

  void run(const Context& context) {
    const std::size_t diagonals = text_.size();
    std::atomic<std::size_t> done = 0;
    parallel_for(diagonals, width_ - 2 * overlap_, [&](std::size_t first, std::size_t last) {
      const auto offset = static_cast<std::ptrdiff_t>(first) - static_cast<std::ptrdiff_t>(overlap_);
      if (text_.sigma() > UINT8_MAX || !scan_stripe<std::uint8_t>(offset)) scan_stripe<Index>(offset);
      context.progress(static_cast<double>(done += last - first) / static_cast<double>(diagonals));
    });
  }

  /// For the letters of some records of the joined text.
  [[nodiscard]] MatchingStatistics::Output maxima(std::size_t first, std::size_t last) const {
    MatchingStatistics::Output lengths;
    for (std::size_t record = first; record < last; ++record)
      lengths.insert(lengths.end(), &maxima_[text_.start(record)], &maxima_[text_.end(record)]);
    return lengths;
  }

 private:
  /// Lane d of row i meets position i + offset + d of the joined text, which is a border unless it lies in Y.
  template <class Lane>
  bool scan_stripe(std::ptrdiff_t offset) {
    const auto rows = static_cast<std::ptrdiff_t>(rows_);
    const std::ptrdiff_t size = text_.size() - 1;
    const auto width = static_cast<std::ptrdiff_t>(width_);
    const std::ptrdiff_t first_row = std::max<std::ptrdiff_t>(rows - offset - width, 0);
    const std::ptrdiff_t last_row = std::min(rows, size - offset);
    if (first_row >= last_row) return true;
    const std::ptrdiff_t origin = first_row + offset;
    const std::ptrdiff_t first_column = std::max(origin, rows);
    const std::ptrdiff_t last_column = std::min(last_row + offset + width, size);

    const Symbol* letters = text_.letters().data();
    std::vector<Lane> x(letters + first_row, letters + last_row);
    std::ranges::replace(x, Lane{JoinedText::unknown}, Lane{JoinedText::sentinel});  // so that N mismatches N
    std::vector<Lane> y(x.size() + width_, JoinedText::border);
    std::copy(letters + first_column, letters + last_column, y.begin() + (first_column - origin));
    Stripe<Lane> stripe{x, y.data(), width_, k_, metric_, wants_columns_};
    if (!scan(stripe)) return false;

    const std::scoped_lock lock(mutex_);
    raise<Lane>(first_row, stripe.row_maxima);
    if (wants_columns_)
      raise<Lane>(first_column,
                  std::span(stripe.column_maxima).subspan(first_column - origin, last_column - first_column));
    return true;
  }

  template <class Lane>
  void raise(std::size_t first, std::span<const Lane> lengths) {
    std::transform(lengths.begin(), lengths.end(), &maxima_[first], &maxima_[first],
                   [](Index found, Index known) { return std::max(found, known); });
  }

  JoinedText text_;
  Metric metric_;
  std::size_t k_;
  bool wants_columns_;
  std::size_t rows_;
  std::size_t overlap_;
  std::size_t width_ = 0;
  std::vector<Index> maxima_;  ///< by position in the joined text
  std::mutex mutex_;
};

class DiagonalScan final : public Solver<MatchingStatistics> {
  Output query(const Input& input, Context& context) override {
    return scan_diagonals(input, Directions::x_only, context).of_x;
  }
};

const Registrar<DiagonalScan> registrar({
    .name = "diagonal-scan",
    .summary = "our engine for short sequences: the dynamic programme with a diagonal in each vector lane",
    .time = "O(n^2 k / w) for w vector lanes",
    .space = "O(n + k^2)",
});

}  // namespace

MatchLengths scan_diagonals(const MatchingStatistics::Input& input, Directions directions,
                            const Context& context) {
  if (input.x.size() == 0 || input.y.size() == 0)
    return {MatchingStatistics::Output(input.x.size()), MatchingStatistics::Output(input.y.size())};
  const bool both = directions == Directions::both;
  if (both && input.metric == Metric::edit) {
    return {scan_diagonals(input, Directions::x_only, context).of_x,
            scan_diagonals(input.swapped(), Directions::x_only, context).of_x};
  }
  Scan scan(input, both);
  scan.run(context);
  const std::size_t split = input.x.records();
  return {scan.maxima(0, split), scan.maxima(split, both ? split + input.y.records() : split)};
}

double cost_of_scan(const MatchingStatistics::Input& input, Directions directions) {
  const auto levels = static_cast<double>(useful_differences(input) + 1);
  const double passes = directions == Directions::both ? 2 : 1;
  const double per_vector =
      input.metric == Metric::hamming ? 0.4 * (levels + 1 + passes) : 1.2 * levels * passes;
  return per_vector * static_cast<double>(input.x.size()) * static_cast<double>(input.y.size()) /
         static_cast<double>(byte_lanes());
}

}  // namespace nearmatch
