#include "algorithms/index/wavelet_tree.hpp"

#include <bit>
#include <sdsl/wt_int.hpp>

namespace nearmatch {

// Nothing here selects, so the select supports are the ones that take no space.
struct WaveletTree::Tree : sdsl::wt_int<sdsl::bit_vector, sdsl::rank_support_v<>,
                                        sdsl::select_support_scan<1>, sdsl::select_support_scan<0>> {
  // sdsl's own constructor goes through temporary files, whose buffers cost 10 MB and 5 ms for any tree.
  explicit Tree(std::vector<Index> values) {
    m_size = values.size();
    m_max_level = std::bit_width(std::ranges::max(values) | 1U);
    m_tree = sdsl::bit_vector(m_size * m_max_level);
    for (unsigned level = 0; level < m_max_level; ++level) add_level(level, values);
    sdsl::util::init_support(m_tree_rank, &m_tree);
  }

  /// Takes the values in the order of this level's nodes, and leaves them in that of the next.
  void add_level(unsigned level, std::vector<Index>& values) {
    const unsigned bit = m_max_level - 1 - level;
    std::vector<Index> right;
    for (std::size_t next = 0; next < m_size;) {
      const Index node = values[next] >> bit >> 1;
      auto left_end = values.begin() + next;
      for (right.clear(); next < m_size && values[next] >> bit >> 1 == node; ++next) {
        if ((values[next] >> bit & 1) == 0) {
          *left_end++ = values[next];
        } else {
          m_tree[level * m_size + next] = true;
          right.push_back(values[next]);
        }
      }
      std::ranges::copy(right, left_end);
    }
  }

  void list(const node_type& node, const sdsl::range_type& range, Interval values,
            std::vector<Branch>& found) const {
    const auto [first, last] = range;
    const std::size_t levels_below = max_level - node.level;
    if (first == last + 1 || node.sym << levels_below >= values.end ||
        (node.sym + 1) << levels_below <= values.begin)
      return;
    if (is_leaf(node)) {
      found.push_back(
          {static_cast<Symbol>(node.sym), {static_cast<Index>(first), static_cast<Index>(last + 1)}});
      return;
    }
    const auto [left, right] = expand(node);
    const auto [left_range, right_range] = expand(node, range);
    list(left, left_range, values, found);
    list(right, right_range, values, found);
  }
};

WaveletTree::WaveletTree(std::span<const Index> values)
    : tree_(std::make_unique<Tree>(std::vector(values.begin(), values.end()))) {}

WaveletTree::~WaveletTree() = default;

Index WaveletTree::operator[](Index position) const { return (*tree_)[position]; }

Index WaveletTree::rank(Index value, Index position) const { return tree_->rank(position, value); }

void WaveletTree::list(Interval positions, Interval values, std::vector<Branch>& found) const {
  if (!positions.empty()) tree_->list(tree_->root(), {positions.begin, positions.end - 1}, values, found);
}

std::size_t WaveletTree::bytes() const { return sdsl::size_in_bytes<Tree::wt_int>(*tree_); }

}  // namespace nearmatch
