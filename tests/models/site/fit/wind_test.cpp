// The wind's fit recovers the parameters of synthetic records.
#include <gmock/gmock.h>

#include <numbers>

#include "plant/curve.hpp"
#include "support/sites.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

constexpr int kHours = 200'000;
constexpr double kRate = 0.05;
/// The relative error of a mean over that many hours of a process that forgets at that rate.
const double kWindError = std::sqrt(2 / (kRate * kHours));

Series synthetic_wind(Pair mean, Pair deviation) {
  std::mt19937 random(4);
  std::normal_distribution<double> normal;
  const double keep = std::exp(-kRate);
  Series series{.step_s = 3600};
  Pair z{};
  for (std::int64_t hour = 0; hour < kHours; ++hour) {
    for (double& component : z) component = keep * component + std::sqrt(1 - keep * keep) * normal(random);
    if (hour % 1000 >= 990) continue;  // gaps
    const Pair toward{mean[0] + deviation[0] * z[0], mean[1] + deviation[1] * z[1]};
    series.time_s.push_back(3600 * hour);
    series.values.push_back(std::hypot(toward[0], toward[1]));
    series.direction_deg.push_back(180 + std::atan2(toward[0], toward[1]) * 180 / std::numbers::pi);
  }
  return series;
}

TEST(FitWind, RecoversComponentsAndRate) {
  const Wind wind = fit_wind(synthetic_wind({2, -1}, {4, 3})).wind;
  EXPECT_NEAR(wind.mean_m_s[0], 2, 4 * 4 * kWindError);
  EXPECT_NEAR(wind.mean_m_s[1], -1, 4 * 3 * kWindError);
  EXPECT_NEAR(wind.std_m_s[0], 4, 2 * 4 * kWindError);
  EXPECT_NEAR(wind.std_m_s[1], 3, 2 * 3 * kWindError);
  EXPECT_NEAR(wind.reversion_per_h, kRate, 6 * kRate * kWindError);
  for (const double speed : {2, 6, 10})
    EXPECT_NEAR(plant::along(wind.speed_map_m_s, speed), speed, 2 * speed * kWindError);
}

TEST(FitWind, RecoversASteadyWindFromSpeedsAlone) {
  Series series = synthetic_wind({3, 4}, {2, 2});
  series.direction_deg.clear();
  const Wind wind = fit_wind(series).wind;
  EXPECT_NEAR(wind.mean_m_s[0], 5, 4 * 2 * kWindError);
  EXPECT_NEAR(wind.std_m_s[1], 2, 4 * 2 * kWindError);
}

TEST(FitWind, TheMapRestoresAHeavierTail) {
  Series series = synthetic_wind({0, 0}, {3, 3});
  for (double& speed : series.values) speed = std::pow(speed, 1.5) / 2;
  const WindFit fit = fit_wind(series);
  const auto check = std::ranges::find(fit.report.checks, "99% quantile", &FitCheck::statistic);
  const double exact = std::pow(3 * std::sqrt(-2 * std::log(0.01)), 1.5) / 2;
  EXPECT_NEAR(check->modelled, exact, 4 * exact * kWindError);
}

TEST(FitWind, ItsFileReadsBackAsTheSameModel) {
  Series series = synthetic_wind({1, 1}, {4, 4});
  series.column = "speed\n[event]\x01";
  const WindFit fit = fit_wind(series);
  const test::Scratch scratch;
  const ScenarioSource source(
      {test::config_file("household.toml"), scratch.write("wind.toml", to_toml(fit))});
  const Wind wind = std::get<SiteScenario>(source.resolve()).wind.value();
  EXPECT_EQ(wind.std_m_s, fit.wind.std_m_s);
  EXPECT_EQ(wind.speed_map_m_s, fit.wind.speed_map_m_s);
  EXPECT_EQ(wind.reversion_per_h, fit.wind.reversion_per_h);
}

TEST(FitWind, TooFewOrConstantRecordsAreRefused) {
  Series series = synthetic_wind({1, 1}, {4, 4});
  std::ranges::fill(series.values, 3);
  EXPECT_THAT(test::refusal([&] { fit_wind(series); }), testing::HasSubstr("constant"));
  series.values.resize(10);
  EXPECT_THAT(test::refusal([&] { fit_wind(series); }), testing::HasSubstr("too few"));
}

}  // namespace
}  // namespace windtail
