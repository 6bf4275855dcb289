// The autocorrelation of a function of Ornstein-Uhlenbeck processes, and the rate that matches a measured
// one.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "fit/sample.hpp"
#include "windtail/fit.hpp"

namespace windtail::fit {

/// The law of f(x, y), with x and y independent standard processes that revert at one rate.
class Transformed {
 public:
  explicit Transformed(const std::function<double(double, double)>& f);

  [[nodiscard]] Moments moments() const { return moments_; }

  /// By Mehler's formula, it is a power series in the correlation exp(-rate * lag) of x and y.
  [[nodiscard]] double correlation(double rate_per_h, double lag_h) const;

  /// The rate with the least squared misfit. It refuses a series that gave no lag.
  [[nodiscard]] double fit_rate(const Series& series, std::span<const Lag> lags) const;

  /// Appends the measured and the modelled autocorrelation of `values` at 1, 6 and 24 hours.
  void check(const Series& series, std::span<const double> values, double rate_per_h,
             FitReport& report) const;

 private:
  Moments moments_;
  std::vector<double> variance_by_degree_;
};

/// Appends the mean, the deviation and some quantiles of the records, beside the model's.
void check_law(const Series& series, const char* unit, Moments modelled,
               const std::function<double(double)>& modelled_quantile, FitReport& report);

/// Fitted numbers keep five digits, so that what is printed, stored and checked is one model.
double rounded(double value);

}  // namespace windtail::fit
