// Piecewise linear curves through points [x, y].
#pragma once

#include <span>
#include <string_view>

#include "windtail/site.hpp"

namespace windtail::model {

/// Beyond its ends, the curve continues its outer segments.
double along(std::span<const Pair> points, double x);

/// Refuses points unless x rises and y never falls.
void require_rising(std::string_view key, std::span<const Pair> points);

}  // namespace windtail::model
