// Mehler's formula gives the covariance of a function of two normals as a power series in their correlation.
#include "models/adequacy/synthetic/normals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "core/statistics.hpp"

namespace windtail::synthetic {
namespace {

/// In standard deviations toward the bad side. docs/years.md says how it was chosen.
constexpr double kCut = -0.5;

double bad_sides_covariance(double correlation) {
  static const auto kTerms = [] {
    std::array<double, 60> terms{std::pow(normal_cdf(-kCut), 2)};
    // At the cut, the normal density times the orthonormal Hermite polynomial of degree power - 2.
    double hermite = std::exp(-kCut * kCut / 2) / std::sqrt(2 * std::numbers::pi);
    double before = 0;
    for (std::size_t power = 2; power <= terms.size(); ++power) {
      const auto k = static_cast<double>(power);
      terms.at(power - 1) = hermite * hermite / (k * (k - 1));
      before = std::exchange(hermite, (kCut * hermite - std::sqrt(k - 2) * before) / std::sqrt(k - 1));
    }
    return terms;
  }();
  return std::accumulate(kTerms.rbegin(), kTerms.rend(), 0.0,
                         [=](double sum, double term) { return (sum + term) * correlation; });
}

}  // namespace

Normals normals_of(const std::vector<float>& with_gaps) {
  const Eigen::Map<const Eigen::ArrayXf> given(with_gaps.data(), std::ssize(with_gaps));
  return {given.isNaN().select(0, given), (!given.isNaN()).cast<float>()};
}

Normals bad_side(const Normals& normals, Kind kind) {
  const double count = std::max(normals.is_there.cast<double>().sum(), 1.0);
  const auto mean = [&](const Eigen::ArrayXf& values) {
    return static_cast<float>((values * normals.is_there).cast<double>().sum() / count);
  };
  Eigen::ArrayXf bad = (normals.values * (kind == kDemand ? 1.0F : -1.0F)).max(static_cast<float>(kCut));
  bad = (bad - mean(bad)) * normals.is_there;
  return {bad / std::sqrt(mean(bad.square()) + 1e-12F), normals.is_there};
}

double correlation_of_normals(double of_bad_sides) {
  const double covariance = of_bad_sides * bad_sides_covariance(1);
  double low = -1;
  double high = 1;
  while (high - low > 1e-6) {
    const double middle = (low + high) / 2;
    (bad_sides_covariance(middle) < covariance ? low : high) = middle;
  }
  return low;
}

}  // namespace windtail::synthetic
