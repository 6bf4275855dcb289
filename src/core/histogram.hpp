// The histograms of records and of their model, on the same bins.
#pragma once

#include <span>
#include <vector>

#include "windtail/fit.hpp"

namespace windtail {

/// Each list holds equally likely values, and NaN is left out. About thirty bins span all but the rarest
/// records.
Histograms histograms_of(std::span<const double> measured, std::span<const double> modelled);

}  // namespace windtail
