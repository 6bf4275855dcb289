// The histograms of records and of their model, on the same bins.
#pragma once

#include <span>
#include <vector>

namespace windtail {

struct Histograms {
  /// Evenly spaced.
  std::vector<double> centres;
  /// The share of all values in each bin.
  std::vector<double> measured;
  std::vector<double> modelled;
};

/// Each list holds equally likely values, and NaN is left out. About thirty bins span all but the rarest
/// records.
Histograms histograms_of(std::span<const double> measured, std::span<const double> modelled);

}  // namespace windtail
