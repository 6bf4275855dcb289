// How a model's autocorrelation falls with the lag, and the rate that matches a measured one.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "models/site/fit/sample.hpp"

namespace windtail::fit {

/// A model's autocorrelation, given its rate of reversion.
using Persistence = std::function<double(double rate_per_h, double lag_h)>;

/// Of f(z), with z a standard normal.
Moments normal_moments(const std::function<double(double)>& f);

/// In the orthonormal Hermite polynomials. By Mehler's formula, the terms of degree n of two functions of an
/// Ornstein-Uhlenbeck process are correlated as the process is, to the power n, and other pairs not at all.
std::vector<double> hermite_coefficients(const std::function<double(double)>& f);

struct PlanarLaw {
  Moments moments;
  Persistence persistence;
};

/// Of f(x, y), with x and y independent standard processes that revert at one rate.
PlanarLaw planar_law(const std::function<double(double, double)>& f);

/// Weights inverse to the lag make every time scale count alike.
enum class LagWeight { kEqual, kInverse };

/// The rate with the least squared misfit over lags up to twice the horizon. `values` belong to the series'
/// records.
double fit_rate(const Series& series, std::span<const double> values, const Persistence& persistence,
                double horizon_h, LagWeight weight = LagWeight::kEqual);

/// The root of a function whose signs at the two ends differ.
double root_between(const std::function<double(double)>& f, double low, double high);

/// Fitted numbers keep five digits, so that what is printed, stored and checked is one model.
double rounded(double value);

}  // namespace windtail::fit
