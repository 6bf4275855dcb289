// The polynomial of degree 6 whose law exp(-2V) is most likely, and the time scale that matches the records.
#include "models/site/fit/potential.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

#include "models/site/fit/report.hpp"
#include "windtail/error.hpp"

namespace windtail::fit {
namespace {

constexpr int kDegree = 6;
constexpr int kFitNodes = 240;

/// Of x to x^6.
using Coefficients = Eigen::Matrix<double, kDegree, 1>;
using Square = Eigen::Matrix<double, kDegree, kDegree>;

Coefficients powers_of(double x) {
  return Coefficients::NullaryExpr([x](Eigen::Index k) { return std::pow(x, static_cast<double>(k + 1)); });
}

/// The scaled records, and nodes that reach somewhat beyond them.
class Likelihood {
 public:
  Likelihood(const std::vector<double>& values, Moments scale) {
    const auto [least, most] = std::ranges::minmax(values);
    low_ = (least - scale.mean) / scale.deviation;
    high_ = (most - scale.mean) / scale.deviation;
    for (const double value : values)
      measured_ += powers_of((value - scale.mean) / scale.deviation) / static_cast<double>(values.size());
    nodes = Eigen::ArrayXd::LinSpaced(kFitNodes, low_ - 1.5, high_ + 1.5);
  }

  [[nodiscard]] Eigen::ArrayXd potential(const Coefficients& v) const {
    return nodes.unaryExpr([&](double x) { return v.dot(powers_of(x)); });
  }

  [[nodiscard]] Eigen::ArrayXd law(const Coefficients& v) const {
    const Eigen::ArrayXd height = potential(v);
    const Eigen::ArrayXd density = (-2 * (height - height.minCoeff())).exp();
    return density / density.sum();
  }

  /// Newton's method on a convex function, with the top coefficient free or held.
  [[nodiscard]] Coefficients maximise(std::optional<double> top) const {
    Coefficients v = Coefficients::Zero();
    v[1] = 0.25;
    v[kDegree - 1] = top.value_or(0);
    for (int iteration = 0; iteration < 200; ++iteration) {
      const Eigen::ArrayXd weights = law(v);
      Coefficients mean = Coefficients::Zero();
      Square covariance = Square::Zero();
      for (int i = 0; i < kFitNodes; ++i) mean += weights[i] * powers_of(nodes[i]);
      for (int i = 0; i < kFitNodes; ++i)
        covariance += weights[i] * (powers_of(nodes[i]) - mean) * (powers_of(nodes[i]) - mean).transpose();
      Coefficients gradient = mean - measured_;
      if (top) {
        covariance.row(kDegree - 1) = covariance.col(kDegree - 1) = Coefficients::Unit(kDegree - 1);
        gradient[kDegree - 1] = 0;
      }
      Coefficients step = covariance.ldlt().solve(gradient) / 2;
      int halvings = 0;
      for (; halvings < 50 && !(cost(v + step) < cost(v) - 1e-13); ++halvings) step /= 2;
      if (halvings == 50) break;
      v += step;
    }
    return v;
  }

  /// Whether it rises for good on both sides of the records.
  [[nodiscard]] bool confines(const Coefficients& v) const {
    for (int i = 0; i < 400; ++i) {
      const double near = std::pow(1.03, i) - 1;
      const double far = std::pow(1.03, i + 1) - 1;
      if (!(v.dot(powers_of(high_ + far) - powers_of(high_ + near)) > 0 &&
            v.dot(powers_of(low_ - far) - powers_of(low_ - near)) > 0))
        return false;
    }
    return v[kDegree - 1] > 0;
  }

  Eigen::ArrayXd nodes;

 private:
  /// Minus the mean log likelihood.
  [[nodiscard]] double cost(const Coefficients& v) const {
    const Eigen::ArrayXd height = potential(v);
    return 2 * (v.dot(measured_) - height.minCoeff()) +
           std::log((-2 * (height - height.minCoeff())).exp().sum());
  }

  double low_ = 0;
  double high_ = 0;
  Coefficients measured_ = Coefficients::Zero();
};

/// From the modes of the diffusion as a walk on the nodes, whose generator is symmetric in the root of its
/// law.
Persistence persistence_of(const Eigen::ArrayXd& nodes, const Eigen::ArrayXd& height,
                           const Eigen::ArrayXd& law) {
  const double hops = 0.5 / std::pow(nodes[1] - nodes[0], 2);
  Eigen::VectorXd diagonal = Eigen::VectorXd::Zero(kFitNodes);
  for (int i = 0; i + 1 < kFitNodes; ++i) {
    const double rise = std::clamp(height[i + 1] - height[i], -10.0, 10.0);
    diagonal[i] -= hops * std::exp(-rise);
    diagonal[i + 1] -= hops * std::exp(rise);
  }
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> modes;
  modes.computeFromTridiagonal(diagonal, Eigen::VectorXd::Constant(kFitNodes - 1, hops));
  const Eigen::VectorXd centred = law.sqrt() * (nodes - (law * nodes).sum());
  const Eigen::ArrayXd shares =
      modes.eigenvectors().transpose().lazyProduct(centred).array().square() / centred.squaredNorm();
  const Eigen::ArrayXd speeds = modes.eigenvalues().array().min(0);
  return
      [=](double rate_per_h, double lag_h) { return (shares * (speeds * rate_per_h * lag_h).exp()).sum(); };
}

}  // namespace

PotentialDemand fit_potential(const Series& power, double horizon_h, FitReport& report) {
  const Moments measured = moments(power.values);
  const Moments scale{rounded(measured.mean), rounded(measured.deviation)};
  const Likelihood likelihood(power.values, scale);
  Coefficients v = likelihood.maximise({});
  for (int doubling = 0; !likelihood.confines(v); ++doubling) {
    if (doubling == 40)
      throw InputError({power.file}, power.column,
                       "no potential of degree 6 fits these records; use the profile");
    if (doubling == 0)
      report.notes.emplace_back("the top coefficient was raised until the potential rises on both sides");
    v = likelihood.maximise(std::ldexp(1e-9, doubling));
  }

  const Eigen::ArrayXd law = likelihood.law(v);
  const Eigen::ArrayXd watts = scale.mean + scale.deviation * likelihood.nodes;
  const Persistence persistence = persistence_of(likelihood.nodes, likelihood.potential(v), law);
  const double rate_per_h = fit_rate(power, power.values, persistence, horizon_h);
  const auto quantile = [&](double level) {
    int node = 0;
    for (; node + 1 < kFitNodes && level > law[node]; ++node) level -= law[node];
    return watts[node] + (level / law[node] - 0.5) * (watts[1] - watts[0]);
  };
  const double mean = (law * watts).sum();
  std::vector<double> sample(2000);
  for (std::size_t i = 0; i < sample.size(); ++i)
    sample[i] = quantile((static_cast<double>(i) + 0.5) / static_cast<double>(sample.size()));
  check_law(power, "W", {mean, std::sqrt((law * (watts - mean).square()).sum())}, quantile, sample, report);
  check_persistence(power, power.values, persistence, rate_per_h, report);
  report.notes.emplace_back("a potential needs a short time.step_h, and ignores the time of day");
  if (quantile(1e-3) < 0)
    report.notes.emplace_back("this demand is negative for more than a thousandth of the time");

  PotentialDemand demand{
      .center_w = scale.mean, .scale_w = scale.deviation, .relaxation_h = rounded(1 / rate_per_h)};
  for (int k = kDegree - 1; k >= 0; --k)
    demand.potential.push_back(v[k]);  // they cancel, so they keep their digits
  demand.potential.push_back(0);
  return demand;
}

}  // namespace windtail::fit
