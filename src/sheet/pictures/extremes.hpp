// Thins a long series for drawing, without losing a peak.
#pragma once

#include <algorithm>
#include <vector>

namespace windtail::sheet {

/// The lowest and the highest item of each of so many stretches, in their order.
template <class Item, class Height>
std::vector<Item> extremes(const std::vector<Item>& items, std::size_t stretches, const Height& height) {
  if (items.size() <= 2 * stretches) return items;
  const auto at = [&](std::size_t stretch) {
    return items.begin() + static_cast<std::ptrdiff_t>(stretch * items.size() / stretches);
  };
  std::vector<Item> kept;
  for (std::size_t i = 0; i < stretches; ++i) {
    const auto [low, high] = std::ranges::minmax_element(at(i), at(i + 1), {}, height);
    kept.insert(kept.end(), {*std::min(low, high), *std::max(low, high)});
  }
  return kept;
}

}  // namespace windtail::sheet
