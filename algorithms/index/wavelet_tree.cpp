#include "algorithms/index/wavelet_tree.hpp"

#include <bit>
#include <sdsl/construct.hpp>
#include <sdsl/wt_int.hpp>

namespace nearmatch {

// Nothing here selects, so the select supports are the ones that take no space.
struct WaveletTree::Tree : sdsl::wt_int<sdsl::bit_vector, sdsl::rank_support_v<>,
                                        sdsl::select_support_scan<1>, sdsl::select_support_scan<0>> {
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

WaveletTree::WaveletTree(std::span<const Index> values) : tree_(std::make_unique<Tree>()) {
  sdsl::int_vector<> packed(values.size(), 0, std::bit_width(std::ranges::max(values) | 1U));
  std::copy(values.begin(), values.end(), packed.begin());
  sdsl::construct_im(static_cast<Tree::wt_int&>(*tree_), packed);
}

WaveletTree::~WaveletTree() = default;

Index WaveletTree::operator[](Index position) const { return (*tree_)[position]; }

Index WaveletTree::rank(Index value, Index position) const { return tree_->rank(position, value); }

void WaveletTree::list(Interval positions, Interval values, std::vector<Branch>& found) const {
  if (!positions.empty()) tree_->list(tree_->root(), {positions.begin, positions.end - 1}, values, found);
}

std::size_t WaveletTree::bytes() const { return sdsl::size_in_bytes<Tree::wt_int>(*tree_); }

}  // namespace nearmatch
