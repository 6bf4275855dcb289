// The site's parts against closed forms, and what it refuses.
#include <gmock/gmock.h>

#include <numbers>

#include "lanes/trial.hpp"
#include "models/site/model.hpp"
#include "support/sites.hpp"

namespace windtail::site {
namespace {

using testing::HasSubstr;

std::string refusal(const SiteScenario& scenario) {
  return test::refusal([&] { const SiteModel model(scenario); });
}

float turbine_w(const SiteScenario& scenario, float speed_m_s) {
  const SiteModel model(scenario);
  return model.step().turbine.power_w(model.step().tables, speed_m_s);
}

float worst_margin(const site::Site& site, const lanes::PathNoise& noise) {
  float state[site::Site::kWords];
  return lanes::run_path(site, state, noise);
}

TEST(Turbine, FollowsThePapersRamp) {
  const SiteScenario site = test::config("household.toml");
  for (const auto& [speed, power] :
       std::vector<std::pair<float, float>>{{1, 0}, {2, 0}, {6, 550}, {10, 1100}, {17.9F, 1100}, {18, 0}}) {
    EXPECT_EQ(turbine_w(site, speed), power) << speed;
  }
}

TEST(Turbine, FoldsInMapHubHeightAndCount) {
  SiteScenario site = test::config("household.toml");
  site.wind.value().speed_map_m_s = {{0, 0}, {4, 2}, {6, 4}};
  site.turbine = Turbine{site.turbine.value().curve, 3, 40, 0.5};  // the hub sees twice the measured speed
  EXPECT_EQ(turbine_w(site, 1.9F), 0);
  EXPECT_NEAR(turbine_w(site, 5), 3 * 550, 0.01);
  EXPECT_EQ(turbine_w(site, 10.9F), 3 * 1100);
  EXPECT_EQ(turbine_w(site, 11.1F), 0);
}

TEST(Site, AStationaryDemandStartsFromItsLaw) {
  SiteScenario scenario = test::chain_site(0.75, 10, 5);  // V = x² / 8, so exp(-2V) has variance 2
  std::get<PotentialDemand>(scenario.demand).initial_w.reset();
  const SiteModel model(scenario);
  for (const float z : {-6.5F, -1.3F, 0.0F, 0.2F, 3.0F, 6.5F}) {
    EXPECT_NEAR(model.step().potential.start(model.step().tables, z), std::numbers::sqrt2 * z, 1e-3);
  }
}

TEST(Site, APotentialOfHighDegreeUsesAllItsTerms) {
  SiteScenario scenario = test::chain_site(0.5, 10, 5);
  scenario.demand = PotentialDemand{{0.125, 0, 0, 0, 0, 0, 0, 1, 0}, 0, 1, 1000, 0};
  EXPECT_NEAR(SiteModel(scenario).step().potential.next(1.5F, 0.0F), 1.5 - (std::pow(1.5, 7) + 1) / 1000,
              1e-6);
}

TEST(Site, SolarFollowsTheClockAndIsZeroAtNight) {
  SiteScenario scenario = test::busy_site();
  scenario.time = {30, 1, 4};
  const SiteModel model(scenario);
  const auto power_w = [&](float z, int step) {
    return model.step().solar.power_w(model.step().tables, z, step);
  };
  EXPECT_EQ(power_w(3, 1), 0);
  EXPECT_FLOAT_EQ(power_w(0, 2), 600 * 0.5F * 0.7F);
  EXPECT_FLOAT_EQ(power_w(7, 13), 600 * 0.8F);
  EXPECT_EQ(power_w(3, 14), 0);
  EXPECT_FLOAT_EQ(power_w(-1, 26), 600 * 0.5F * 0.4F);
}

TEST(Site, StepsBeyondTheHorizonDoNotCount) {
  SiteScenario scenario{
      .demand = ConstantDemand{100}, .battery = Battery{1000}, .event = {EventKind::kShortfall, 0}};
  for (int hours = 1; hours < 10; ++hours) {  // half of 1,000 Wh lasts five hours
    scenario.time = {static_cast<double>(hours), 1};
    const SiteModel model(scenario);
    EXPECT_EQ(worst_margin(model.step(), PathNoise{}) >= 0, hours > 5);
    EXPECT_EQ(model.event_is_impossible(), hours <= 5);
  }
}

TEST(Site, NoPathReachesAnEventThatIsCalledImpossible) {
  std::mt19937 random(2);
  int impossible = 0;
  for (int i = 0; i < 100; ++i) {
    SiteScenario scenario = test::random_site(random);
    float worst_w = 0;
    const SiteModel model(scenario);
    for (std::uint32_t path = 0; path < 50; ++path)
      worst_w = max(worst_w, worst_margin(model.step(), PathNoise{{}, path}));
    scenario.event.threshold_w = worst_w;
    ASSERT_TRUE(worst_w == 0 || !SiteModel(scenario).event_is_impossible()) << i;
    scenario.event.threshold_w = 1e12;
    impossible += static_cast<int>(SiteModel(scenario).event_is_impossible());
  }
  EXPECT_EQ(impossible, 100);
}

TEST(Site, AnUnstableStepIsRefusedWithOneThatWorks) {
  SiteScenario site = test::config("household.toml");
  site.time.step_h = 2;
  const std::string message = refusal(site);
  ASSERT_THAT(message, testing::ContainsRegex("step_h.*blow up. .* works"));
  site.time.step_h = std::stod(message.substr(message.rfind(". ") + 2));
  EXPECT_NO_THROW(SiteModel{site});

  SiteScenario gale = test::config("gale.toml");
  gale.wind.value().reversion_per_h = 101;
  EXPECT_THAT(refusal(gale), HasSubstr("step_h"));
}

TEST(Site, ValuesOutOfRangeAreRefusedByKey) {
  const std::vector<std::pair<std::string, void (*)(SiteScenario&)>> faults{
      {"time.step_h",
       [](SiteScenario& s) {
         s.time = {1e5, 0.01};
       }},
      {"does not divide",
       [](SiteScenario& s) {
         s.time = {1, 0.3};
       }},
      {"wind.std_m_s", [](SiteScenario& s) { s.wind.value().std_m_s[1] = NAN; }},
      {"wind.speed_map_m_s",
       [](SiteScenario& s) {
         s.wind.value().speed_map_m_s = {{0, 3}, {1, 2}};
       }},
      {"turbine.rated_m_s",
       [](SiteScenario& s) {
         s.turbine = Turbine{RampCurve{100, 5, 4, 20}};
       }},
      {"demand.potential",
       [](SiteScenario& s) {
         s.demand = PotentialDemand{{1, 0, 0, 0}, 0, 1, 1};
       }},
      {"battery.charge_efficiency", [](SiteScenario& s) { s.battery.value().charge_efficiency = 95; }},
      {"reserve_threshold_w", [](SiteScenario& s) { s.event.kind = EventKind::kShortfall; }}};
  for (const auto& [named, spoil] : faults) {
    SiteScenario site = test::busy_site();
    spoil(site);
    EXPECT_THAT(refusal(site), HasSubstr(named));
  }
}

}  // namespace
}  // namespace windtail::site
