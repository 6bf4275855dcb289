// What the fits measure in a series: moments, quantiles and autocorrelation.
#pragma once

#include <span>
#include <vector>

#include "windtail/records.hpp"

namespace windtail::fit {

struct Moments {
  double mean = 0;
  double deviation = 0;
};

Moments moments(std::span<const double> values);

/// Refuses a series that is too short or constant, or whose parts disagree.
void require_fittable(const Series& series);

/// The values' law, with each spread over the interval that rounds to it.
class Quantiles {
 public:
  explicit Quantiles(std::vector<double> values);
  [[nodiscard]] double at(double level) const;

 private:
  std::vector<double> sorted_;
};

struct Lag {
  double hours = 0;
  double correlation = 0;
};

/// The correlation of records that lie exactly a lag apart, so gaps join nothing. `values` are those of
/// the series or derived from them; NaN leaves one out. Nothing is returned for a lag with too few pairs.
std::vector<Lag> autocorrelation(const Series& series, std::span<const double> values,
                                 std::span<const double> hours);

/// Up to 48 evenly spaced lags, of whole steps, up to twice the horizon.
std::vector<double> lags_within(const Series& series, double horizon_h);

}  // namespace windtail::fit
