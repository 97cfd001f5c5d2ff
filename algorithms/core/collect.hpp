#pragma once

#include <atomic>
#include <vector>

#include "algorithms/core/parallel.hpp"
#include "algorithms/core/solver.hpp"

namespace nearmatch {

/// Calls `body(begin, end, items)` as `parallel_for` would, reporting progress, and joins the items in order.
template <class Item, class Body>
std::vector<Item> parallel_collect(std::size_t count, std::size_t grain, const Context& context, Body body) {
  std::vector<std::vector<Item>> parts(count / grain + 1);
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> total = 0;
  parallel_for(count, grain, [&](std::size_t begin, std::size_t end) {
    std::vector<Item>& part = parts[begin / grain];
    body(begin, end, part);
    total += part.size();
    context.progress(static_cast<double>(done += end - begin) / static_cast<double>(count));
  });
  std::vector<Item> items;
  items.reserve(total);
  for (std::vector<Item>& part : parts) {
    items.insert(items.end(), part.begin(), part.end());
    part = std::vector<Item>();
  }
  return items;
}

}  // namespace nearmatch
