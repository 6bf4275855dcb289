// Each line of the periodogram is a sine wave, and their variances add up.
#include "models/adequacy/filters.hpp"

#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>
#include <unsupported/Eigen/FFT>

namespace windtail::adequacy_model {
namespace {

/// The transform is slow for a large prime factor, so zeros lengthen the series until it has none.
std::size_t quick_size(std::size_t size) {
  for (;; ++size) {
    std::size_t rest = size;
    for (std::size_t factor = 2; factor < 100; ++factor) {
      while (rest % factor == 0) rest /= factor;
    }
    if (rest == 1) return size;
  }
}

}  // namespace

Variances filter(std::vector<double> series, double step_h, double period_h) {
  if (series.size() < 2) return {};
  const auto count = static_cast<double>(series.size());
  const double mean = std::reduce(series.begin(), series.end()) / count;
  for (double& value : series) value -= mean;
  series.resize(quick_size(series.size()));
  std::vector<std::complex<double>> lines(series.size());
  Eigen::FFT<double>().fwd(lines.data(), series.data(), std::ssize(series));

  const auto size = static_cast<double>(series.size());
  Variances sum;
  for (std::size_t k = 1; 2 * k <= series.size(); ++k) {
    const double squared_amplitude = (2 * k == series.size() ? 2 : 4) * std::norm(lines[k]) / (count * size);
    const double omega = 2 * std::numbers::pi * static_cast<double>(k) / (size * step_h);
    const double x = omega * period_h;
    const double low_pass = 2 * std::pow(std::sin(x / 2) / x, 2);  // (1 - cos x) / x²
    sum.between += squared_amplitude * low_pass;
    sum.within += squared_amplitude * (0.5 - low_pass);
    // For slow waves the terms cancel, and the first of their series is exact enough.
    sum.charge += squared_amplitude / (omega * omega) *
                  (x < 0.02 ? std::pow(x, 4) / 240 : (5 + std::cos(x)) / 6 - 2 * low_pass);
  }
  return sum;
}

}  // namespace windtail::adequacy_model
