// Expands the function in Hermite polynomials, by quadrature.
#include "fit/persistence.hpp"

#include <fmt/format.h>

#include <Eigen/Core>
#include <array>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <numeric>

#include "windtail/error.hpp"

namespace windtail::fit {

Transformed::Transformed(const std::function<double(double, double)>& f) {
  constexpr int kNodes = 201;
  constexpr int kDegrees = 24;
  const Eigen::ArrayXd z = Eigen::ArrayXd::LinSpaced(kNodes, -8, 8);
  const Eigen::VectorXd weight = (-z.square() / 2).exp() / (-z.square() / 2).exp().sum();
  const Eigen::MatrixXd values = Eigen::MatrixXd::NullaryExpr(
      kNodes, kNodes, [&](Eigen::Index i, Eigen::Index j) { return f(z[i], z[j]); });

  Eigen::MatrixXd basis(kNodes, kDegrees);  // orthonormal polynomials, times the weights
  basis.col(0) = weight;
  basis.col(1) = weight.array() * z;
  for (int n = 2; n < kDegrees; ++n) {
    basis.col(n) =
        (z * basis.col(n - 1).array() - std::sqrt(n - 1) * basis.col(n - 2).array()) / std::sqrt(n);
  }
  const Eigen::MatrixXd half = basis.transpose().lazyProduct(values);
  const Eigen::MatrixXd coefficients = half.lazyProduct(basis);

  const double mean = coefficients(0, 0);
  const Eigen::MatrixXd squares = (values.array() - mean).square();
  moments_ = {mean, std::sqrt(weight.dot(squares.lazyProduct(weight)))};
  variance_by_degree_.assign(kDegrees, 0);
  for (int degree = 1; degree < kDegrees; ++degree) {
    for (int i = 0; i <= degree; ++i) {
      variance_by_degree_[static_cast<std::size_t>(degree)] += std::pow(coefficients(i, degree - i), 2);
    }
  }
}

double Transformed::correlation(double rate_per_h, double lag_h) const {
  const auto series = [&](double x) {
    return std::accumulate(variance_by_degree_.rbegin(), variance_by_degree_.rend(), 0.0,
                           [x](double sum, double term) { return sum * x + term; });
  };
  return series(1) > 0 ? series(std::exp(-rate_per_h * lag_h)) / series(1) : 0;
}

double Transformed::fit_rate(const Series& series, std::span<const Lag> lags) const {
  if (lags.empty()) {
    throw InputError({series.file}, series.column,
                     "too few records lie a step apart to tell how the series persists");
  }
  const auto misfit = [&](double log_rate) {
    double sum = 0;
    for (const Lag& lag : lags)
      sum += std::pow(correlation(std::exp(log_rate), lag.hours) - lag.correlation, 2);
    return sum;
  };
  const double slowest = std::log(1e-3 / lags.back().hours);
  const double fastest = std::log(3 / lags.front().hours);
  return rounded(std::exp(boost::math::tools::brent_find_minima(misfit, slowest, fastest, 24).first));
}

void Transformed::check(const Series& series, std::span<const double> values, double rate_per_h,
                        FitReport& report) const {
  constexpr std::array<double, 3> kHours{1, 6, 24};
  for (const Lag& lag : autocorrelation(series, values, kHours)) {
    report.checks.push_back({fmt::format("autocorrelation, {:g} h", lag.hours), "", lag.correlation,
                             correlation(rate_per_h, lag.hours)});
  }
}

void check_law(const Series& series, const char* unit, Moments modelled,
               const std::function<double(double)>& modelled_quantile, FitReport& report) {
  const Moments measured = moments(series.values);
  report.checks.push_back({"mean", unit, measured.mean, modelled.mean});
  report.checks.push_back({"deviation", unit, measured.deviation, modelled.deviation});
  const Quantiles quantiles(series.values);
  for (const double level : {0.1, 0.5, 0.9, 0.99, 0.999}) {
    if ((1 - level) * static_cast<double>(series.values.size()) < 3) break;
    report.checks.push_back(
        {fmt::format("{:g}% quantile", 100 * level), unit, quantiles.at(level), modelled_quantile(level)});
  }
}

double rounded(double value) { return std::stod(fmt::format("{:.4e}", std::abs(value) < 1e-30 ? 0 : value)); }

}  // namespace windtail::fit
