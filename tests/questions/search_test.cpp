// The search of `size`, on curves with a known crossing and a known noise.
#include "questions/search.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <random>

namespace windtail::questions {
namespace {

Sizing search_noisy(const std::function<double(double)>& truth, double target, unsigned seed) {
  std::mt19937 random(seed);
  const auto curve = [&](double value, Precision precision) {
    const double error = precision == Precision::kRough ? 0.15 : 0.04;
    const double seen = truth(value) * std::exp(error * std::normal_distribution()(random));
    return Estimate{seen, seen * error, seen * std::exp(-1.96 * error), seen * std::exp(1.96 * error)};
  };
  return search(curve, {.key = "x", .between = {0, 100}, .target = target});
}

double valley(double x) { return 1e-5 * std::cosh((x - 46) / 2); }

TEST(Search, ItsIntervalCoversTheCrossing) {
  constexpr int kSeeds = 1000;
  for (const double scale : {10.0, 60.0}) {
    const auto truth = [&](double x) { return std::exp(-std::pow(x / scale, 2) - 1); };
    int covered = 0;
    for (unsigned seed = 0; seed < kSeeds; ++seed) {
      const Sizing sizing = search_noisy(truth, truth(37), seed);
      covered += static_cast<int>(sizing.value_low <= 37 && 37 <= sizing.value_high);
      ASSERT_TRUE(sizing.value_low <= sizing.value && sizing.value <= sizing.value_high);
      ASSERT_LT(sizing.trials.size(), 30);
    }
    EXPECT_GE(covered, 0.95 * kSeeds - 3 * std::sqrt(kSeeds * 0.95 * 0.05)) << scale;
  }
}

TEST(Search, GivesAValueWithItsOwnMetricWhereverItIsCutShort) {
  const auto truth = [](double x) { return std::exp(-x / 8); };
  constexpr double kCrossing = 55.262;  // 8 ln 1000
  for (int allowed = 1; allowed < 20; ++allowed) {
    int looks = 0;
    const auto curve = [&](double value, Precision) {
      const double seen = truth(value);
      return ++looks > allowed ? std::nullopt
                               : std::optional(Estimate{seen, 0.02 * seen, 0.96 * seen, 1.04 * seen});
    };
    const Sizing sizing = search(curve, {.key = "x", .between = {0, 100}, .target = 1e-3});
    EXPECT_EQ(sizing.metric.value, truth(sizing.value)) << allowed;
    EXPECT_EQ(sizing.target_met, allowed >= 8) << allowed;
    if (sizing.target_met) {
      EXPECT_TRUE(sizing.value_low <= kCrossing && kCrossing <= sizing.value_high) << allowed;
    } else {
      EXPECT_THAT(sizing.run.warnings, testing::Contains(testing::HasSubstr("tried so far")));
    }
  }
}

TEST(Search, FindsADipBetweenThePointsOfItsScan) {
  const Sizing sizing = search_noisy(valley, valley(44), 1);
  EXPECT_NEAR(sizing.value, 44, 0.5);
  EXPECT_FALSE(sizing.monotone);
}

TEST(Search, GivesTheNearestValueIfNoneMeetsTheTarget) {
  const Sizing sizing = search_noisy(valley, 1e-6, 1);
  EXPECT_FALSE(sizing.target_met);
  EXPECT_NEAR(sizing.value, 46, 1.5);
  EXPECT_THAT(sizing.run.warnings, testing::Contains(testing::HasSubstr("comes nearest")));
}

TEST(Search, TakesTheLowerEndIfThatMeetsTheTarget) {
  const Sizing sizing = search_noisy([](double x) { return 1e-3 * (1 + x); }, 0.01, 1);
  EXPECT_EQ(sizing.value, 0);
  EXPECT_THAT(sizing.run.warnings, testing::Contains(testing::HasSubstr("more is worse")));
}

}  // namespace
}  // namespace windtail::questions
