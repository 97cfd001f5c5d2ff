#include "algorithms/edited_suffixes/universe.hpp"

namespace nearmatch {

/// The strings [begin, end) of a part, and the one at the foot of their heavy path.
struct Universe::Subtree {
  std::size_t begin;
  std::size_t end;
  std::size_t foot;

  [[nodiscard]] std::size_t size() const { return end - begin; }

  /// The depth at which each string leaves the heavy path; for the foot, that of the path's last node.
  [[nodiscard]] std::vector<Index> leaving_depths(std::span<const Index> lcp) const {
    std::vector<Index> depths(size(), UINT32_MAX);
    const std::size_t own = foot - begin;
    for (std::size_t i = own; i-- > 0;) depths[i] = std::min(depths[i + 1], lcp[begin + i + 1]);
    for (std::size_t i = own + 1; i < size(); ++i) depths[i] = std::min(depths[i - 1], lcp[begin + i]);
    depths[own] = std::max(own > 0 ? depths[own - 1] : 0, own + 1 < size() ? depths[own + 1] : 0);
    return depths;
  }
};

auto Universe::counting_less() {
  return [this](const EditedSuffix& a, const EditedSuffix& b) {
    ++tally_.comparisons;
    return text_.less(a, b);
  };
}

Universe::Tally Universe::for_each_part(const Part& suffixes, const std::function<void(const Part&)>& visit) {
  tally_ = {};
  descend(suffixes, 0, suffixes.size(), visit);
  return tally_;
}

void Universe::descend(const Part& part, std::size_t order, std::size_t held,
                       const std::function<void(const Part&)>& visit) {
  if (order == k_) {
    tally_.entries += part.size();
    tally_.parts += 1;
    tally_.most_held = std::max(tally_.most_held, held);
    return visit(part);
  }
  std::vector<Index> lcp(part.size());
  for (std::size_t i = 1; i < part.size(); ++i) lcp[i] = text_.common_prefix(part[i - 1], part[i]);
  for (const Subtree& node : light_nodes(lcp)) {
    const Part next = derive(part, lcp, node);
    descend(next, order + 1, held + next.size(), visit);
  }
}

/// The trie's light inner nodes, bottom-up. Ends and Ns sort first and are leaves, so with ties going to the
/// later child they are heavy only where no child is a letter.
std::vector<Universe::Subtree> Universe::light_nodes(std::span<const Index> lcp) {
  struct OpenNode {
    Index depth;
    std::size_t begin;
    Subtree heavy;
  };
  std::vector<Subtree> light;
  std::vector<OpenNode> path;
  const auto adopt = [&](OpenNode& parent, Subtree child) {
    if (child.size() >= parent.heavy.size()) std::swap(child, parent.heavy);
    if (child.size() > 1) light.push_back(child);
  };
  for (std::size_t end = 1; end <= lcp.size(); ++end) {
    const bool is_last = end == lcp.size();
    Subtree closed{end - 1, end, end - 1};
    for (; !path.empty() && (is_last || path.back().depth > lcp[end]); path.pop_back()) {
      adopt(path.back(), closed);
      closed = {path.back().begin, end, path.back().heavy.foot};
    }
    if (is_last) {
      if (closed.size() > 1) light.push_back(closed);
    } else if (!path.empty() && path.back().depth == lcp[end]) {
      adopt(path.back(), closed);
    } else {
      path.push_back({lcp[end], closed.begin, closed});
    }
  }
  return light;
}

Part Universe::derive(const Part& part, std::span<const Index> lcp, const Subtree& node) {
  const std::vector<Index> depths = node.leaving_depths(lcp);
  const std::size_t kinds = metric_ == Metric::edit ? 3 : 1;
  Part next;
  next.reserve((kinds + 1) * node.size());
  next.assign(part.data() + node.begin, part.data() + node.end);

  // The strings of one light child share the letter that is edited, so each kind of edit keeps them in order.
  std::vector<std::size_t> run_borders{0};
  const auto end_run = [&] {
    if (run_borders.back() < next.size()) run_borders.push_back(next.size());
  };
  for (std::size_t first = node.begin, last = first + 1; first < node.end; first = last++) {
    const Index at = depths[first - node.begin];
    while (last < node.end && lcp[last] > at) ++last;
    const Symbol heavy_letter = text_.letter(part[node.foot], at);
    if (first == node.foot && heavy_letter >= JoinedText::first_letter) continue;
    const bool has_ended = text_.letter(part[first], at) == JoinedText::border;
    for (std::size_t kind = 0; kind < kinds; ++kind) {
      const Edit edit{at, std::max(heavy_letter, JoinedText::first_letter), static_cast<Edit::Kind>(kind)};
      if (has_ended && edit.kind != Edit::Kind::insertion) continue;
      end_run();
      for (std::size_t i = first; i < last; ++i) {
        if (part[i].may_edit(at)) next.push_back(part[i].with(edit));
      }
    }
  }
  end_run();

  if (sorting_ == Sorting::merging) {
    merge_runs(next, run_borders);
  } else {
    std::ranges::stable_sort(next, counting_less());
  }
  return next;
}

void Universe::merge_runs(Part& part, std::span<const std::size_t> borders) {
  if (borders.size() <= 2) return;
  const std::size_t half = (borders.front() + borders.back()) / 2;
  std::size_t cut = std::lower_bound(borders.begin() + 1, borders.end() - 2, half) - borders.begin();
  if (cut > 1 && borders[cut] + borders[cut - 1] > 2 * half) --cut;
  merge_runs(part, borders.first(cut + 1));
  merge_runs(part, borders.subspan(cut));

  EditedSuffix* first = part.data() + borders.front();
  EditedSuffix* middle = part.data() + borders[cut];
  buffer_.clear();
  std::merge(first, middle, middle, part.data() + borders.back(), std::back_inserter(buffer_),
             counting_less());
  std::ranges::copy(buffer_, first);
}

}  // namespace nearmatch
