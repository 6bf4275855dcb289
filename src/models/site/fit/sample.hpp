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

/// By Welford's updates. NaN is left out.
class RunningMoments {
 public:
  void add(double value);
  [[nodiscard]] Moments result() const;

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

Moments moments(std::span<const double> values);

/// Refuses a series whose parts disagree, as one that was filled in by a program may.
void require_sound(const Series& series);

/// Also refuses one that is too short, or constant.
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
