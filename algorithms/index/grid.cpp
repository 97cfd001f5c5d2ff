#include "algorithms/index/grid.hpp"

#include "algorithms/index/wavelet_tree.hpp"

namespace nearmatch {
namespace {

class WaveletGrid final : public Grid {
 public:
  explicit WaveletGrid(std::span<const Index> row_by_column) : tree_(row_by_column) {}

  void report(Interval columns, Interval rows, std::vector<Index>& found) override {
    listed_.clear();
    tree_.list(columns, rows, listed_);
    for (const Branch& point : listed_) found.push_back(point.symbol);
  }

  [[nodiscard]] std::size_t bytes() const override { return tree_.bytes(); }

 private:
  WaveletTree tree_;
  std::vector<Branch> listed_;
};

/// Bentley's range tree, stored as the levels of a merge sort.
class RangeTree final : public Grid {
 public:
  explicit RangeTree(std::vector<Index> row_by_column) {
    const std::size_t n = row_by_column.size();
    levels_.push_back(std::move(row_by_column));
    for (std::size_t half = 1; 2 * half <= n; half *= 2) {
      const Index* below = levels_.back().data();
      std::vector<Index> level(n - n % (2 * half));
      for (std::size_t block = 0; block < level.size(); block += 2 * half)
        std::merge(below + block, below + block + half, below + block + half, below + block + 2 * half,
                   &level[block]);
      levels_.push_back(std::move(level));
    }
  }

  void report(Interval columns, Interval rows, std::vector<Index>& found) override {
    for (unsigned level = 0; !columns.empty(); ++level, columns = {columns.begin / 2, columns.end / 2}) {
      if (columns.begin % 2 == 1) report_block(level, columns.begin++, rows, found);
      if (columns.end % 2 == 1) report_block(level, --columns.end, rows, found);
    }
  }

  [[nodiscard]] std::size_t bytes() const override {
    std::size_t total = 0;
    for (const auto& level : levels_) total += bytes_of(level);
    return total;
  }

 private:
  void report_block(unsigned level, std::size_t block, Interval rows, std::vector<Index>& found) const {
    const auto sorted = std::span(levels_[level]).subspan(block << level, std::size_t{1} << level);
    for (auto row = std::ranges::lower_bound(sorted, rows.begin); row != sorted.end() && *row < rows.end;
         ++row)
      found.push_back(*row);
  }

  std::vector<std::vector<Index>> levels_;  ///< [l]: the rows of each whole block of 2^l columns, sorted
};

class ScannedGrid final : public Grid {
 public:
  explicit ScannedGrid(std::vector<Index> row_by_column)
      : row_(std::move(row_by_column)), column_(row_.size(), static_cast<Index>(row_.size())) {
    for (Index column = 0; column < row_.size(); ++column) column_[row_[column]] = column;
  }

  void report(Interval columns, Interval rows, std::vector<Index>& found) override {
    if (columns.size() <= rows.size()) {
      for (Index column = columns.begin; column < columns.end; ++column) {
        if (holds(rows, row_[column])) found.push_back(row_[column]);
      }
    } else {
      for (Index row = rows.begin; row < rows.end; ++row) {
        if (holds(columns, column_[row])) found.push_back(row);
      }
    }
  }

  [[nodiscard]] std::size_t bytes() const override { return bytes_of(row_, column_); }

 private:
  static bool holds(Interval side, Index line) { return side.begin <= line && line < side.end; }

  std::vector<Index> row_;
  std::vector<Index> column_;  ///< beyond the grid for a row without a point
};

}  // namespace

Setting grid_option() {
  return Setting::choice("grid", "how rectangles are searched", {"wavelet-tree", "range-tree", "scan"});
}

std::unique_ptr<Grid> make_grid(std::string_view kind, std::vector<Index> row_by_column) {
  if (kind == "wavelet-tree") return std::make_unique<WaveletGrid>(row_by_column);
  if (kind == "range-tree") return std::make_unique<RangeTree>(std::move(row_by_column));
  return std::make_unique<ScannedGrid>(std::move(row_by_column));
}

}  // namespace nearmatch
