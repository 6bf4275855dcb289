// Piecewise linear curves through points [x, y].
#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "windtail/site.hpp"

namespace windtail::plant {

/// Beyond its ends, the curve continues its outer segments.
double along(std::span<const Pair> points, double x);

/// A wind speed through a map, which may be empty.
inline double mapped_speed(std::span<const Pair> map, double modelled_m_s) {
  return map.empty() ? modelled_m_s : std::max(0.0, along(map, modelled_m_s));
}

/// Refuses points unless x rises and y never falls.
void require_rising(std::string_view key, std::span<const Pair> points);

}  // namespace windtail::plant
