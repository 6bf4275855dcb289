// Interval formulas, on Boost's quantiles.
#include "core/statistics.hpp"

#include <algorithm>
#include <array>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>
#include <functional>
#include <limits>
#include <numbers>
#include <numeric>

#include "core/contract.hpp"

namespace windtail {
namespace {

constexpr double kTail = 0.025;

double student_quantile(double degrees_of_freedom) {
  return boost::math::quantile(boost::math::students_t(degrees_of_freedom), 1 - kTail);
}

/// A quantile of the beta law. Boost's root finder crawls once both shapes are huge, where the law is normal.
double beta_quantile(double a, double b, double probability) {
  if (std::min(a, b) < 1e7) return boost::math::ibeta_inv(a, b, probability);
  const double mean = a / (a + b);
  return mean + normal_quantile(probability) * std::sqrt(mean * (1 - mean) / (a + b + 1));
}

}  // namespace

double relative_error(const Estimate& estimate) {
  return estimate.value > 0 ? estimate.std_error / estimate.value : std::numeric_limits<double>::infinity();
}

Estimate binomial_estimate(double hits, double trials) {
  if (trials <= 0) return {.high = 1};
  WINDTAIL_EXPECT(hits >= 0 && hits <= trials);
  const double share = hits / trials;
  return {.value = share,
          .std_error = std::sqrt(share * (1 - share) / trials),
          .low = hits > 0 ? beta_quantile(hits, trials - hits + 1, kTail) : 0,
          .high = hits < trials ? beta_quantile(hits + 1, trials - hits, 1 - kTail) : 1};
}

Estimate mean_estimate(double sum, double sum_of_squares, double count) {
  WINDTAIL_EXPECT(count > 1 && sum_of_squares >= 0);
  const double mean = sum / count;
  const double error = std::sqrt(std::max(0.0, sum_of_squares / count - mean * mean) / (count - 1));
  const double half_width = student_quantile(count - 1) * error;
  return {mean, error, mean - half_width, mean + half_width};
}

ReplicaSummary summarize_replicas(std::span<const double> replicas) {
  WINDTAIL_EXPECT(
      std::ranges::all_of(replicas, [](double each) { return each >= 0 && std::isfinite(each); }));
  const auto count = static_cast<double>(replicas.size());
  const double mean = std::accumulate(replicas.begin(), replicas.end(), 0.0) / count;
  if (!(mean > 0) || count < 2) return {.estimate = {.high = 1}};

  double second = 0;  // moments of replica / mean - 1, which cannot underflow
  double fourth = 0;
  for (const double replica : replicas) {
    const double square = (replica / mean - 1) * (replica / mean - 1);
    second += square;
    fourth += square * square;
  }
  std::array<double, 3> top{};
  std::ranges::partial_sort_copy(replicas, top, std::greater{});
  const double error = std::sqrt(second / (count * (count - 1)));

  // Satterthwaite: a variance that rests on a few replicas has few degrees of freedom.
  const double variance_spread = second > 0 ? fourth / (second * second) - 1 / count : 0;
  const double freedom = variance_spread > 0 ? std::min(count - 1, 2 / variance_spread) : count - 1;
  // The interval is symmetric on the log scale, since replicas are skewed to the right.
  const double factor = std::exp(student_quantile(freedom) * error);
  const double value = std::min(mean, 1.0);
  return {.estimate = {value, mean * error, std::min(mean / factor, value), std::min(mean * factor, 1.0)},
          .top_share_of_sum = (top[0] + top[1] + top[2]) / (mean * count),
          .top_share_of_variance = second > 0 ? (top[0] / mean - 1) * (top[0] / mean - 1) / second : 0};
}

void normalize(std::span<double> weights) {
  const double total = std::reduce(weights.begin(), weights.end());
  WINDTAIL_EXPECT(total > 0 && std::isfinite(total));
  for (double& weight : weights) weight /= total;
}

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

double normal_quantile(double probability) {
  WINDTAIL_EXPECT(probability > 0 && probability < 1);
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability);
}

}  // namespace windtail
