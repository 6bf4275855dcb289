// Records are often rounded, to knots or to whole m/s. A bin is then a whole number of their steps, and ends
// halfway between two, or the histogram would look like a comb.
#include "core/histogram.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace windtail {
namespace {

constexpr double kBins = 30;

/// Sorted. The stride is odd and no multiple of 3 or 5, so that it meets every time of day.
std::vector<double> sample_of(std::span<const double> values) {
  std::size_t stride = values.size() / 20'000 + 1;
  while (std::gcd(stride, std::size_t{30}) > 1) ++stride;
  std::vector<double> sample;
  for (std::size_t i = 0; i < values.size(); i += stride) {
    if (!std::isnan(values[i])) sample.push_back(values[i]);
  }
  std::ranges::sort(sample);
  return sample;
}

/// The usual distance between two different values.
double resolution_of(const std::vector<double>& sorted) {
  std::vector<double> gaps;
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    if (sorted[i] > sorted[i - 1]) gaps.push_back(sorted[i] - sorted[i - 1]);
  }
  std::ranges::sort(gaps);
  return gaps[gaps.size() / 2];
}

}  // namespace

Histograms histograms_of(std::span<const double> measured, std::span<const double> modelled) {
  const std::vector<double> sample = sample_of(measured);
  if (sample.empty()) return {};
  const double least = sample[sample.size() / 2000];
  const double most = sample[sample.size() - 1 - sample.size() / 2000];
  if (!(most > least)) return {};
  const double resolution = resolution_of(sample);
  const double width = resolution * std::max(std::round((most - least) / kBins / resolution), 1.0);
  const double first_edge = least - resolution / 2;
  const auto bins = static_cast<std::size_t>((most - first_edge) / width) + 1;

  const auto shares_of = [&](std::span<const double> values) {
    std::vector<double> shares(bins);
    double count = 0;
    for (const double value : values) {
      const double bin = (value - first_edge) / width;
      if (bin >= 0 && bin < static_cast<double>(bins)) ++shares[static_cast<std::size_t>(bin)];
      if (!std::isnan(value)) ++count;
    }
    for (double& share : shares) share /= std::max(count, 1.0);
    return shares;
  };
  Histograms found{{}, shares_of(measured), shares_of(modelled)};
  while (found.centres.size() < bins)
    found.centres.push_back(first_edge + width * (static_cast<double>(found.centres.size()) + 0.5));
  return found;
}

}  // namespace windtail
