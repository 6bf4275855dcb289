// Expands functions in Hermite polynomials, by quadrature.
#include "models/site/fit/persistence.hpp"

#include <fmt/format.h>

#include <Eigen/Core>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <numeric>

#include "windtail/error.hpp"

namespace windtail::fit {
namespace {

constexpr int kNodes = 257;
constexpr int kDegrees = 24;

struct Quadrature {
  Eigen::ArrayXd z = Eigen::ArrayXd::LinSpaced(kNodes, -8, 8);
  Eigen::VectorXd weight = (-z.square() / 2).exp() / (-z.square() / 2).exp().sum();

  /// The orthonormal polynomials, times the weights, one in each row.
  [[nodiscard]] Eigen::MatrixXd basis() const {
    Eigen::MatrixXd columns(kNodes, kDegrees);
    columns.col(0) = weight;
    columns.col(1) = weight.array() * z;
    for (int n = 2; n < kDegrees; ++n) {
      columns.col(n) =
          (z * columns.col(n - 1).array() - std::sqrt(n - 1) * columns.col(n - 2).array()) / std::sqrt(n);
    }
    return columns.transpose();
  }
};

}  // namespace

Moments normal_moments(const std::function<double(double)>& f) {
  const Quadrature rule;
  const Eigen::ArrayXd values = rule.z.unaryExpr(f);
  const double mean = (rule.weight.array() * values).sum();
  return {mean, std::sqrt((rule.weight.array() * (values - mean).square()).sum())};
}

std::vector<double> hermite_coefficients(const std::function<double(double)>& f) {
  const Quadrature rule;
  const Eigen::VectorXd values = rule.z.unaryExpr(f);
  const Eigen::VectorXd coefficients = rule.basis().lazyProduct(values);
  return {coefficients.begin(), coefficients.end()};
}

PlanarLaw planar_law(const std::function<double(double, double)>& f) {
  const Quadrature rule;
  const Eigen::MatrixXd values = Eigen::MatrixXd::NullaryExpr(
      kNodes, kNodes, [&](Eigen::Index i, Eigen::Index j) { return f(rule.z[i], rule.z[j]); });
  const Eigen::MatrixXd basis = rule.basis();
  const Eigen::MatrixXd half = basis.lazyProduct(values);
  const Eigen::MatrixXd coefficients = half.lazyProduct(basis.transpose());

  std::vector<double> variance_by_degree{0};
  for (int degree = 1; degree < kDegrees; ++degree) {
    double& variance = variance_by_degree.emplace_back();
    for (int i = 0; i <= degree; ++i) variance += std::pow(coefficients(i, degree - i), 2);
  }
  const auto covariance = [variance_by_degree](double kept) {
    return std::accumulate(variance_by_degree.rbegin(), variance_by_degree.rend(), 0.0,
                           [kept](double sum, double term) { return sum * kept + term; });
  };
  const double mean = coefficients(0, 0);
  const Eigen::MatrixXd squares = (values.array() - mean).square();
  return {{mean, std::sqrt(rule.weight.dot(squares.lazyProduct(rule.weight)))},
          [covariance](double rate_per_h, double lag_h) {
            return covariance(1) > 0 ? covariance(std::exp(-rate_per_h * lag_h)) / covariance(1) : 0;
          }};
}

double fit_rate(const Series& series, std::span<const double> values, const Persistence& persistence,
                double horizon_h, LagWeight weight) {
  const std::vector<Lag> lags = autocorrelation(series, values, lags_within(series, horizon_h));
  if (lags.empty()) {
    throw InputError({series.file}, series.column,
                     "too few records lie a step apart to tell how the series persists");
  }
  const auto misfit = [&](double log_rate) {
    double sum = 0;
    for (const Lag& lag : lags) {
      const double miss = persistence(std::exp(log_rate), lag.hours) - lag.correlation;
      sum += miss * miss / (weight == LagWeight::kInverse ? lag.hours : 1);
    }
    return sum;
  };
  const double slowest = std::log(1e-3 / lags.back().hours);
  const double fastest = std::log(6 / lags.front().hours);
  return rounded(std::exp(boost::math::tools::brent_find_minima(misfit, slowest, fastest, 24).first));
}

double root_between(const std::function<double(double)>& f, double low, double high) {
  return boost::math::tools::bisect(f, low, high,
                                    [&](double a, double b) { return b - a < 1e-7 * (high - low); })
      .first;
}

double rounded(double value) { return std::stod(fmt::format("{:.4e}", std::abs(value) < 1e-30 ? 0 : value)); }

}  // namespace windtail::fit
