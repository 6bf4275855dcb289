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
#include <vector>

#include "core/contract.hpp"

namespace windtail {
namespace {

constexpr double kTail = 0.025;

/// A quantile of the beta law. Boost's root finder crawls once both shapes are huge, where the law is normal.
double beta_quantile(double a, double b, double probability) {
  if (std::min(a, b) < 1e7) return boost::math::ibeta_inv(a, b, probability);
  const double mean = a / (a + b);
  return mean + normal_quantile(probability) * std::sqrt(mean * (1 - mean) / (a + b + 1));
}

/// The variance of a replica over its squared mean, if the largest replicas are replaced by a lognormal tail
/// that is fitted to them. A sample that has missed the tail's far end has too small a variance of its own,
/// but the spread of its logarithms still shows how far the tail reaches.
///
/// `replicas` have the mean 1, and are reordered.
double variance_with_fitted_tail(std::span<double> replicas) {
  constexpr double kWidestLogs = 4;  // a variance of 1e7, which no budget could serve
  const auto count = static_cast<double>(replicas.size());
  const auto positive = std::ranges::count_if(replicas, [](double each) { return each > 0; });
  // The tail's size is that of Vehtari and others, "Pareto smoothed importance sampling".
  const auto size = std::min(positive / 2, static_cast<std::ptrdiff_t>(3 * std::sqrt(count)));
  if (size < 2) return 0;
  std::ranges::nth_element(replicas, replicas.begin() + size, std::greater{});
  const std::span<double> tail = replicas.first(static_cast<std::size_t>(size));
  const std::span<double> body = replicas.subspan(tail.size());
  const double threshold = body.front();

  // Beyond its quantile z, a normal variable exceeds it on average by density / share - z deviations.
  const double share = static_cast<double>(size) / count;
  const double z = -normal_quantile(share);
  const double normal_excess = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi) / share - z;
  double log_excess = 0;
  for (const double each : tail) log_excess += std::log(each / threshold) / static_cast<double>(size);
  const double deviation = std::min(log_excess / normal_excess, kWidestLogs);

  const auto tail_moment = [&](double power) {
    const double shift = power * deviation;
    return std::pow(threshold, power) * std::exp(shift * (shift / 2 - z)) * normal_cdf(shift - z);
  };
  const double mean = std::accumulate(body.begin(), body.end(), 0.0) / count + tail_moment(1);
  const double square =
      std::inner_product(body.begin(), body.end(), body.begin(), 0.0) / count + tail_moment(2);
  return mean * mean > 0 ? square / (mean * mean) - 1 : 0;
}

}  // namespace

double relative_error(const Estimate& estimate) {
  return estimate.value > 0 ? estimate.std_error / estimate.value : std::numeric_limits<double>::infinity();
}

bool is_clearly_below(const Estimate& lower, const Estimate& higher) {
  return higher.value - lower.value > 2 * std::hypot(lower.high - lower.value, higher.value - higher.low);
}

Estimate normal_estimate(double chance, double std_error) {
  const double reach = normal_quantile(0.975) * std_error;
  return {chance, std_error, std::max(chance - reach, 0.0), std::min(chance + reach, 1.0)};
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

Estimate positive_mean_estimate(double sum, double sum_of_squares, double count) {
  const Estimate mean = mean_estimate(sum, sum_of_squares, count);
  if (!(mean.value > 0)) return {mean.value, mean.std_error, mean.value, mean.high};
  const double factor = std::exp(mean.high / mean.value - 1);
  return {mean.value, mean.std_error, mean.value / factor, mean.value * factor};
}

ReplicaSummary summarize_replicas(std::span<const double> replicas, double widening) {
  WINDTAIL_EXPECT(
      std::ranges::all_of(replicas, [](double each) { return each >= 0 && std::isfinite(each); }));
  const auto count = static_cast<double>(replicas.size());
  const double mean = std::accumulate(replicas.begin(), replicas.end(), 0.0) / count;
  if (!(mean > 0) || count < 2) return {.estimate = {.high = 1}};

  std::vector<double> ratios;  // to the mean, so that their powers cannot underflow
  double second = 0;
  double fourth = 0;
  for (const double replica : replicas) {
    const double square = std::pow(ratios.emplace_back(replica / mean) - 1, 2);
    second += square;
    fourth += square * square;
  }
  std::array<double, 3> top{};
  std::ranges::partial_sort_copy(ratios, top, std::greater{});
  const double variance = second / (count - 1);
  const double tail_variance = std::max(variance, variance_with_fitted_tail(ratios));

  // Satterthwaite: a variance that rests on a few replicas has few degrees of freedom.
  const double variance_spread = second > 0 ? fourth / (second * second) - 1 / count : 0;
  const double freedom = variance_spread > 0 ? std::min(count - 1, 2 / variance_spread) : count - 1;
  // Replicas are skewed to the right. So the interval is on the log scale, and its upper end allows for the
  // tail.
  const auto error = [&](double of_one) { return widening * std::sqrt(of_one / count); };
  const double quantile = student_quantile(freedom);
  const double value = std::min(mean, 1.0);
  return {.estimate = {value, mean * error(variance),
                       std::min(mean * std::exp(-quantile * error(variance)), value),
                       std::min(mean * std::exp(quantile * error(tail_variance)), 1.0)},
          .top_share_of_sum = (top[0] + top[1] + top[2]) / count,
          .top_share_of_variance = second > 0 ? std::pow(top[0] - 1, 2) / second : 0,
          // Found by simulation: from there on, the interval holds a lognormal law's mean 95 times in 100.
          .replicas_needed = 30 * std::pow(tail_variance, 1.5)};
}

void normalize(std::span<double> weights) {
  const double total = std::reduce(weights.begin(), weights.end());
  WINDTAIL_EXPECT(total > 0 && std::isfinite(total));
  for (double& weight : weights) weight /= total;
}

double student_quantile(double degrees_of_freedom) {
  return boost::math::quantile(boost::math::students_t(degrees_of_freedom), 1 - kTail);
}

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

double normal_quantile(double probability) {
  WINDTAIL_EXPECT(probability > 0 && probability < 1);
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability);
}

}  // namespace windtail
