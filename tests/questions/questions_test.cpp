// averages, simulate, sweep and size, against closed forms and each other.
#include <gmock/gmock.h>

#include <numbers>

#include "core/statistics.hpp"
#include "support/sites.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using testing::Contains;
using testing::HasSubstr;

ScenarioSource hourly_gale() {
  return ScenarioSource({test::config_file("gale.toml")}).with("time.step_h", 1);
}

/// One step of a stationary wind, whose speed has Rayleigh's law with deviation 4.
ScenarioSource gust() {
  return hourly_gale().with("time.horizon_h", 1).with("wind.initial_m_s", "stationary");
}

TEST(Averages, GiveTheMeanOfRayleighsLaw) {
  const Averages result = averages(gust().resolve(), {.rel_error = 0.002});
  EXPECT_TRUE(test::agrees(result.means.mean_spill_w, 100 * 4 * std::sqrt(std::numbers::pi / 2)));
  EXPECT_LE(relative_error(result.means.mean_spill_w), 0.002);
  EXPECT_EQ(result.means.mean_unserved_w, Estimate{});
}

TEST(Averages, BalanceTheEnergyOfTheSimulatedDays) {
  SiteScenario site = test::busy_site();
  site.battery = Battery{.capacity_wh = 600,
                         .charge_efficiency = 0.9,
                         .discharge_efficiency = 0.8,
                         .reserve_fraction = 0.4,
                         .reserve_threshold_w = 300,
                         .reserve_release = ReserveRelease::kDump};
  const MeanPowers means = averages(site, {.paths = 200}).means;
  site.time.horizon_h += site.time.step_h;  // one step more shows the last charge
  double net_w = 0;
  for (const std::vector<SiteMoment>& path : simulate(site, {.paths = 200}).paths) {
    for (const SiteMoment& at : std::span(path).first(path.size() - 1))
      net_w += (at.turbine_w + at.solar_w + 20 - at.demand_w) / 38 / 200;
    net_w -= (path.back().charge_wh - path.front().charge_wh) / 9.5 / 200;
  }
  EXPECT_GT(means.mean_dumped_w.value, 1);
  EXPECT_NEAR(net_w,
              means.mean_spill_w.value - means.mean_unserved_w.value + means.mean_dumped_w.value +
                  means.mean_loss_w.value,
              1e-3);
}

TEST(Simulate, DaysOnDemandAreTheDaysThatWouldBeKept) {
  const Simulation kept = simulate(test::busy_site(), {.paths = 40});
  const Simulation lazy = simulate(test::busy_site(), {.paths = 40, .on_demand = true});
  EXPECT_TRUE(lazy.paths.empty());
  EXPECT_EQ(lazy.on_demand->count, 40U);
  EXPECT_EQ(lazy.run.path_steps, kept.run.path_steps);
  EXPECT_EQ(to_csv(lazy), to_csv(kept));
}

TEST(Simulate, DaysWithTheEventHaveTheLawOfThoseFoundByWaiting) {
  SiteScenario site = test::busy_site();
  site.event.threshold_w = 850;
  const auto features = [](const std::vector<SiteMoment>& day) {
    const auto first = std::ranges::find_if(day, &SiteMoment::event);
    return std::array{first->time_h, day.front().wind_m_s, first->demand_w, first->charge_wh,
                      day.back().wind_m_s};
  };
  const auto means = [&](const Simulation& simulation) {
    std::array<Pair, 5> sums{};
    double days = 0;
    for (const std::vector<SiteMoment>& day : simulation.paths) {
      if (std::ranges::none_of(day, &SiteMoment::event)) continue;
      ++days;
      for (std::size_t i = 0; const double x : features(day)) {
        sums[i] = {sums[i][0] + x, sums[i][1] + x * x};
        ++i;
      }
    }
    std::vector<Estimate> estimates;
    for (const Pair& sum : sums) estimates.push_back(mean_estimate(sum[0], sum[1], days));
    return std::pair(days, estimates);
  };
  const auto [plain_days, waited] = means(simulate(site, {.paths = 60'000}));
  const auto [given_days, drawn] = means(simulate(site, {.paths = 1500, .given_event = true}));
  EXPECT_GT(plain_days, 500);
  EXPECT_EQ(given_days, 1500);
  for (std::size_t i = 0; i < drawn.size(); ++i)
    EXPECT_TRUE(test::agrees(drawn[i], waited[i].value, waited[i].std_error)) << i;
}

TEST(Simulate, DrawsDaysThatWaitingWouldNeverFind) {
  // Beyond 24 m/s, the squared speed is exponential with mean 32.
  double sum = 0;
  for (const auto& day :
       simulate(gust().with("event.threshold_w", 2400).resolve(), {.paths = 400, .given_event = true})
           .paths) {
    ASSERT_TRUE(day.front().event);
    sum += std::pow(day.front().wind_m_s, 2) - 24 * 24;
  }
  EXPECT_NEAR(sum / 400, 32, 4 * 32 / std::sqrt(400));
}

TEST(Sweep, SharedNoiseKeepsNearbyPointsInOrder) {
  const std::vector<Design> points =
      designs(hourly_gale(), {parse_variation("event.threshold_w=900:905:0.25")});
  const Sweep result = sweep(points, {.paths = 20'000});
  ASSERT_EQ(result.points.size(), 21);
  EXPECT_TRUE(std::ranges::is_sorted(result.points, std::greater{},
                                     [](const SweepPoint& point) { return point.risk.probability.value; }));
  EXPECT_EQ(result.points[17].risk.probability, risk(points[17].scenario, {.paths = 20'000}).probability);
  EXPECT_EQ(result.points[17].means.value().mean_spill_w,
            averages(points[17].scenario, {.paths = 20'000}).means.mean_spill_w);
}

TEST(Sweep, RunsEveryCombinationWithTheLastKeyFastest) {
  const Sweep result = sweep(designs(
      gust(), {parse_variation("wind.std_m_s=[4,4],[3,3]"), parse_variation("event.threshold_kw=0.5,1.5")}));
  const std::array exact{std::exp(-25 / 32.0), std::exp(-225 / 32.0), std::exp(-25 / 18.0),
                         std::exp(-225 / 18.0)};
  ASSERT_EQ(result.points.size(), exact.size());
  for (std::size_t i = 0; i < exact.size(); ++i)
    EXPECT_TRUE(test::agrees(result.points[i].risk.probability, exact[i]));
}

TEST(Sweep, BadVariationsAreRefusedBeforeAnyWork) {
  const auto refusal = [](const std::vector<std::string>& texts) {
    return test::refusal([&] {
      std::vector<Variation> variations(texts.size());
      std::ranges::transform(texts, variations.begin(), parse_variation);
      designs(hourly_gale(), variations);
    });
  };
  EXPECT_THAT(refusal({"event.treshold_w=1,2"}), HasSubstr("did you mean threshold_w"));
  EXPECT_THAT(refusal({"event.threshold_w=5:1:1"}), HasSubstr("is empty"));
  EXPECT_THAT(refusal({"event.threshold_w=1:5:0"}), HasSubstr("is empty"));
  EXPECT_THAT(refusal({"event.threshold_w=1,,2"}), HasSubstr("empty value"));
  EXPECT_THAT(refusal({"event.threshold_w=1,-2"}), HasSubstr("must be from 0"));
  EXPECT_THAT(refusal({"event.threshold_w=0:1e15:1"}), HasSubstr("limited to 10000"));
  EXPECT_THAT(refusal({"event.threshold_w=1:200:1", "turbine.count=1:200:1"}), HasSubstr("limited to 10000"));
  EXPECT_THAT(refusal({"event.threshold_w=1", "event.threshold_kw=2"}), HasSubstr("varied twice"));
}

TEST(Size, FindsTheQuantileOfRayleighsLaw) {
  const Sizing result = size(gust(), {.key = "event.threshold_w", .between = {500, 3500}, .target = 1e-7});
  EXPECT_NEAR(result.value, 100 * std::sqrt(-32 * std::log(1e-7)), result.value_high - result.value_low);
  EXPECT_LT(result.value_high - result.value_low, 30);
  EXPECT_TRUE(result.monotone && result.target_met);
  EXPECT_EQ(result.run.status, Status::kConverged);
}

TEST(Size, FindsACliffAndAMeanPower) {
  // 300 W for 24 h takes 7.2 kWh. With less, the rest is unserved.
  const auto design = [](double capacity_wh) {
    return SiteScenario{.time = {24, 1},
                        .demand = ConstantDemand{300},
                        .battery = Battery{capacity_wh, 1},
                        .event = {EventKind::kShortfall}};
  };
  const Sizing cliff = size(design, {.key = "capacity", .between = {0, 10'000}, .target = 1e-6});
  EXPECT_TRUE(cliff.value_low < 7200 && cliff.value >= 7200 && cliff.value < 7210);
  EXPECT_EQ(cliff.run.status, Status::kConverged);
  EXPECT_NEAR(
      size(design,
           {.key = "capacity", .between = {0, 10'000}, .target = 40, .metric = Metric::kMeanUnservedW})
          .value,
      260 * 24, 10);
}

TEST(Size, SaysThatRiskIsNotMonotoneInBatteryPower) {
  const ScenarioSource source = ScenarioSource({test::config_file("household.toml")})
                                    .with("time.step_h", 0.02)
                                    .with("demand.initial_w", 220);
  const Sizing result = size(
      source, {.key = "battery.power_w", .between = {0, 240}, .target = 3e-4, .risk = {.rel_error = 0.1}});
  EXPECT_TRUE(result.target_met);
  EXPECT_FALSE(result.monotone);
  EXPECT_THAT(result.run.warnings, Contains(HasSubstr("not monotone")));
  EXPECT_THAT(result.run.warnings, Contains(HasSubstr("missed again")));
}

}  // namespace
}  // namespace windtail
