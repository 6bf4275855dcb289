// Multilinear interpolation in a table over evenly spaced nodes.
#pragma once

#include "lanes/lane.hpp"

namespace windtail::lanes {

/// Evenly spaced nodes. The table's entries for two neighbours lie `stride` apart.
struct TableAxis {
  float low = 0;
  float per_cell = 0;
  std::int32_t nodes = 1;
  std::int32_t stride = 0;
  /// An axis with one node does not matter. To read it all the same costs time, and changes no bit.
  bool is_read = false;

  /// In cells from the first node. A value beyond the nodes is held at the nearer end.
  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F position(F value) const {
    return clamp((value - low) * per_cell, 0.0F, to_float(nodes - 1));
  }

  /// Moves `corner` on to the cell that holds the value, and returns how far into that cell it lies.
  template <class F>
  WINDTAIL_INLINE F locate(F value, F& corner) const {
    const F at = position(value);
    const F cell = max(min(rounded(at - 0.5F), to_float(nodes - 2)), 0.0F);
    corner = fma(cell, to_float(stride), corner);
    return at - cell;
  }
};

/// Interpolates along axis `First` and those after it. The nodes of the last axis must lie side by side.
template <int First, int Axes, class F, class Index>
WINDTAIL_INLINE F blend(const TableAxis (&axes)[Axes], const float* table, Index corner, const F* fraction) {
  if constexpr (First == Axes - 1) {
    if (!axes[First].is_read) return gather(table, corner);
    F below;
    F above;
    gather_pair(table, corner, below, above);
    return fma(fraction[First], above - below, below);
  } else {
    const F below = blend<First + 1>(axes, table, corner, fraction);
    if (!axes[First].is_read) return below;
    const F above = blend<First + 1>(axes, table + axes[First].stride, corner, fraction);
    return fma(fraction[First], above - below, below);
  }
}

}  // namespace windtail::lanes
