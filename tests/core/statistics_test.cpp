// Intervals against closed forms, and their coverage.
#include "core/statistics.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <vector>

namespace windtail {
namespace {

TEST(Binomial, NoHitGivesTheExactUpperBound) {
  const Estimate estimate = binomial_estimate(0, 1000);
  EXPECT_EQ(estimate.value, 0);
  EXPECT_EQ(estimate.low, 0);
  EXPECT_NEAR(estimate.high, 1 - std::pow(0.025, 1.0 / 1000), 1e-12);
}

TEST(Binomial, AllHitsGiveTheExactLowerBound) {
  EXPECT_NEAR(binomial_estimate(50, 50).low, std::pow(0.025, 1.0 / 50), 1e-12);
  EXPECT_EQ(binomial_estimate(50, 50).high, 1);
}

TEST(Binomial, HugeCountsGiveTheNormalInterval) {
  for (const double trials : {1e7, 1e15}) {
    const Estimate estimate = binomial_estimate(0.3 * trials, trials);
    EXPECT_NEAR((estimate.high - estimate.value) / estimate.std_error, 1.96, 0.002);
  }
}

TEST(PositiveMean, IntervalsCoverTheMeanOfSamplesThatAreMostlyZero) {
  constexpr int kRuns = 2000;
  std::mt19937 random(1);
  int covered = 0;
  for (int run = 0; run < kRuns; ++run) {
    double sum = 0;
    double squares = 0;
    for (int left = std::poisson_distribution(12.0)(random); left > 0; --left) {
      const double value = std::exponential_distribution(1.0)(random);
      sum += value;
      squares += value * value;
    }
    const Estimate estimate = positive_mean_estimate(sum, squares, 4000);
    covered += static_cast<int>(estimate.low <= 12.0 / 4000 && 12.0 / 4000 <= estimate.high);
  }
  EXPECT_GT(covered, 0.93 * kRuns - 3 * std::sqrt(kRuns * 0.93 * 0.07));
}

TEST(Replicas, TheErrorIsThatOfTheMeanAtAnyScale) {
  const Estimate estimate = summarize_replicas(std::vector{1e-200, 2e-200, 3e-200}).estimate;
  EXPECT_NEAR(estimate.value / 1e-200, 2, 1e-12);
  EXPECT_NEAR(estimate.std_error / 1e-200, 1 / std::sqrt(3), 1e-12);
}

TEST(Replicas, IntervalsCoverTheMeanOfASkewedLaw) {
  constexpr int kRuns = 2000;
  std::mt19937 random(1);
  std::lognormal_distribution law(-20.0, 1.0);
  int covered = 0;
  for (int run = 0; run < kRuns; ++run) {
    std::vector<double> replicas(64);
    for (double& replica : replicas) replica = law(random);
    const Estimate estimate = summarize_replicas(replicas).estimate;
    covered += static_cast<int>(estimate.low <= std::exp(-19.5) && std::exp(-19.5) <= estimate.high);
  }
  EXPECT_NEAR(covered, 0.95 * kRuns, 4 * std::sqrt(kRuns * 0.95 * 0.05));
}

TEST(Replicas, TheTailOfASampleWithoutItsLargestStillShowsTheVariance) {
  // The quantiles of a lognormal law, whose relative variance is e^4 - 1. Their own is far smaller.
  constexpr int kCount = 400;
  std::vector<double> replicas(kCount);
  for (std::size_t i = 0; i < kCount; ++i)
    replicas[i] = 1e-20 * std::exp(2 * normal_quantile((static_cast<double>(i) + 0.5) / kCount));
  const ReplicaSummary summary = summarize_replicas(replicas);
  EXPECT_LT(kCount * std::pow(relative_error(summary.estimate), 2), std::expm1(4) / 2);
  EXPECT_NEAR(std::pow(summary.replicas_needed / 30, 2.0 / 3) / std::expm1(4), 1, 0.15);
}

TEST(Replicas, EvenOrMostlyEmptyOnesNeedNoFit) {
  EXPECT_LT(summarize_replicas(std::vector(64, 1e-9)).replicas_needed, 1);
  std::vector<double> replicas(64);
  replicas[5] = 1e-9;  // a relative variance of 64
  EXPECT_NEAR(summarize_replicas(replicas).replicas_needed, 30 * 512, 1e-6);
}

}  // namespace
}  // namespace windtail
