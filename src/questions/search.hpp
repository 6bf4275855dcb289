// Finds where a noisy curve first falls to a target. It knows nothing of scenarios.
#pragma once

#include <functional>
#include <optional>

#include "windtail/size.hpp"

namespace windtail::questions {

enum class Precision {
  kRough,  ///< Enough to see the curve's shape.
  kFull,
  kFresh,  ///< Full, on noise that the search has not used.
};

/// Estimates the curve at a value. It returns nothing once the job must end.
using Curve = std::function<std::optional<Estimate>(double value, Precision)>;

/// The values at which a search takes its first looks, which are rough. None depends on another.
std::vector<double> scanned_values(const SizeOptions& options);

/// Fills in the values, the metric, the trials, and the warnings about the curve's shape.
Sizing search(const Curve& curve, const SizeOptions& options);

}  // namespace windtail::questions
