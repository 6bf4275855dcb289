// The fits of demand and solar recover the models that made their records, and backtests count rightly.
#include <gmock/gmock.h>

#include "models/site/daily_power.hpp"
#include "support/sites.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using testing::HasSubstr;

/// Hourly records of a function of the hour of the day and a standard Ornstein-Uhlenbeck process.
Series synthetic(int days, double rate_per_h, const std::function<double(std::size_t, double)>& value,
                 unsigned seed = 5) {
  std::mt19937 random(seed);
  std::normal_distribution<double> normal;
  const double keep = std::exp(-rate_per_h);
  Series series{.step_s = 3600};
  double z = normal(random);
  for (int hour = 0; hour < 24 * days; ++hour) {
    series.time_s.push_back(std::int64_t{3600} * hour);
    series.values.push_back(value(static_cast<std::size_t>(hour % 24), z));
    z = keep * z + std::sqrt(1 - keep * keep) * normal(random);
  }
  return series;
}

constexpr int kDays = 4000;
/// Of a mean over that many independent days, in deviations.
const double kError = 1 / std::sqrt(kDays);

double median_w(std::size_t hour) { return 300 + 20 * static_cast<double>(hour); }
double spread(std::size_t hour) { return hour < 6 ? 0.2 : 0.5; }
double demand_w(std::size_t hour, double z) { return median_w(hour) * std::exp(spread(hour) * z); }

TEST(FitDemand, RecoversTheProfileItsSpreadAndItsRate) {
  const auto demand = std::get<ProfileDemand>(fit_demand(synthetic(kDays, 0.3, demand_w)).demand);
  ASSERT_EQ(demand.profile_w.size(), 24);
  for (std::size_t hour = 0; hour < 24; ++hour) {
    EXPECT_NEAR(demand.profile_w[hour] / median_w(hour), 1, 4 * spread(hour) * kError);
    EXPECT_NEAR(demand.log_std[hour] / spread(hour), 1, 5 * kError);
  }
  EXPECT_NEAR(demand.reversion_per_h / 0.3, 1, 4 * kError);
  EXPECT_NEAR(plant::along(demand.shape_map, 2), 2, 4 * kError);
}

TEST(FitDemand, RecoversADoubleWell) {
  const SiteScenario site{.time = {50'000, 0.05},
                          .demand = PotentialDemand{{0.5, 0, -1, 0.2, 0}, 500, 100, 4}};
  Series series{.step_s = 3600};
  const Simulation simulation = simulate(site, {.paths = 1});
  for (std::size_t step = 0; step < simulation.paths[0].size(); step += 20) {
    series.time_s.push_back(static_cast<std::int64_t>(step) * 180);
    series.values.push_back(simulation.paths[0][step].demand_w);
  }
  const auto fitted = std::get<PotentialDemand>(fit_demand(series, {.form = DemandForm::kPotential}).demand);
  const auto height = [&](double watts) {
    double sum = 0;
    for (const double coefficient : fitted.potential)
      sum = sum * (watts - fitted.center_w) / fitted.scale_w + coefficient;
    return sum;
  };
  const double error = std::sqrt(20.0 / 50'000);  // it changes wells about every 20 hours
  EXPECT_NEAR(height(400) - height(500), -0.7, 4 * error);
  EXPECT_NEAR(height(600) - height(500), -0.3, 4 * error);
  EXPECT_NEAR(std::pow(fitted.scale_w, 2) / fitted.relaxation_h / (100 * 100 / 4.0), 1,
              4 * error);  // the noise, in W² an hour
}

double envelope(std::size_t hour) {
  return std::max(0.0, 0.9 - 0.15 * std::abs(static_cast<double>(hour) - 12) - 1e-9);
}
double irradiance(std::size_t hour, double z) {
  return 1000 * envelope(hour) * std::clamp(0.6 + 0.25 * z, 0.1, 1.0);
}

TEST(FitSolar, RecoversEnvelopeClearnessAndRateWithANightOfExactlyZero) {
  const Solar solar = fit_solar(synthetic(kDays, 0.1, irradiance)).solar;
  for (std::size_t hour = 0; hour < 24; ++hour) {
    EXPECT_EQ(solar.envelope[hour] == 0, envelope(hour) == 0);
    for (const double z : {-1, 0, 1}) {
      EXPECT_NEAR(1000 * site::solar_output(solar, hour, z), irradiance(hour, z),
                  5 * 250 * envelope(hour) * kError);
    }
  }
  EXPECT_NEAR(solar.reversion_per_h / 0.1, 1, 6 * kError);
}

TEST(Fits, NameRecordsThatCannotBeFitted) {
  EXPECT_THAT(test::refusal([] { fit_demand(synthetic(1, 1, demand_w)); }), HasSubstr("too few"));
  EXPECT_THAT(test::refusal([] { fit_demand(synthetic(9, 1, [](std::size_t, double z) { return z; })); }),
              HasSubstr("negative"));
  EXPECT_THAT(test::refusal([] {
                fit_demand(synthetic(9, 1, [](std::size_t hour, double) { return median_w(hour); }));
              }),
              HasSubstr("every day is the same"));
  EXPECT_THAT(
      test::refusal([] {
        fit_solar(synthetic(9, 1, [](std::size_t hour, double z) { return 9 * irradiance(hour, z); }));
      }),
      HasSubstr("peak"));
}

TEST(Fits, TheirFilesMakeAScenarioThatPassesItsBacktest) {
  const Measurements measured{.demand = synthetic(kDays, 0.3, demand_w),
                              .solar = synthetic(kDays, 0.1, irradiance, 6)};
  const test::Scratch scratch;
  const std::string rest =
      "model = 'site'\ntime = {horizon_h = 24, step_h = 1, start_hour = 7}\npanels = {peak_kw = 4}\n"
      "battery = {capacity_kwh = 16, charge_efficiency = 0.9}\nevent = {kind = 'shortfall', threshold_w = "
      "0}\n";
  const ScenarioSource source({scratch.write("site.toml", rest),
                               scratch.write("demand.toml", to_toml(fit_demand(measured.demand.value()))),
                               scratch.write("solar.toml", to_toml(fit_solar(measured.solar.value())))});
  for (const Measurements& given : {measured, Measurements{.solar = measured.solar}}) {
    const Backtest result = backtest(source.resolve(), given, {.rel_error = 0.01});
    EXPECT_EQ(result.windows, kDays - 1);
    EXPECT_GT(result.hits, 100);
    EXPECT_TRUE(test::agrees(result.measured, result.modelled.probability.value,
                             result.modelled.probability.std_error));
  }
}

TEST(Backtest, CountsTheWindowsAroundAPeakAndLeavesOutThoseWithAGap) {
  Series demand = synthetic(10, 1, [](std::size_t, double) { return 100; });
  demand.values[100] = 500;
  demand.values.erase(demand.values.begin() + 200);
  demand.time_s.erase(demand.time_s.begin() + 200);
  SiteScenario site{.time = {6, 1}, .demand = ConstantDemand{100}, .event = {EventKind::kShortfall, 500}};
  for (const double step_h : {1.0, 0.25, 2.0}) {  // over two hours the peak averages out
    site.time.step_h = step_h;
    const Backtest result = backtest(site, {.demand = demand});
    EXPECT_EQ(result.windows, 240 - 5 - 6);
    EXPECT_EQ(result.hits, step_h < 2 ? 6 : 0);
  }
}

TEST(Backtest, ItsIntervalCoversThoughWindowsOverlap) {
  constexpr unsigned kSeeds = 300;
  const double keep = std::exp(-0.05);
  const SiteScenario site = test::chain_site(keep, 24, 7);
  const auto records = [&](int days, unsigned seed) {
    return synthetic(
        days, 0.05, [&](std::size_t, double z) { return z / std::sqrt(1 - keep * keep); }, seed);
  };
  const double truth = backtest(site, {.demand = records(100'000, 0)}, {.paths = 1}).measured.value;
  int covered = 0;
  for (unsigned seed = 1; seed <= kSeeds; ++seed) {
    const Estimate measured = backtest(site, {.demand = records(730, seed)}, {.paths = 1}).measured;
    covered += static_cast<int>(measured.low <= truth && truth <= measured.high);
  }
  EXPECT_NEAR(covered, 0.96 * kSeeds, 0.01 * kSeeds + 3 * std::sqrt(kSeeds * 0.95 * 0.05));
}

}  // namespace
}  // namespace windtail
