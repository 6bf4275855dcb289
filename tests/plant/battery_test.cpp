// The battery's step, by hand and as properties.
#include <gtest/gtest.h>

#include <random>

#include "plant/parts.hpp"

namespace windtail::plant {
namespace {

constexpr Event kSpill{EventKind::kSpill, 500};

TEST(Battery, LossesAreNeitherSpillNorShortfall) {
  const auto battery = build_battery<float>(
      {.capacity_wh = 1e4, .charge_efficiency = 0.83, .discharge_efficiency = 0.77}, kSpill, 1);
  for (int i = -3000; i < 3000; ++i) {
    float charge = 5000;
    ASSERT_EQ(battery.step(charge, 0.37F * static_cast<float>(i)).residual, 0);
  }
}

TEST(Battery, AnEmptyLossyBatteryLeavesExactlyTheDeficit) {
  const auto battery = build_battery<float>({.capacity_wh = 100, .discharge_efficiency = 0.92}, kSpill, 1);
  for (int watts = 1; watts < 1000; ++watts) {
    float charge = 0;
    ASSERT_EQ(battery.step(charge, static_cast<float>(-watts)).residual, -watts);
  }
}

TEST(Battery, PowerLimitsApplyToTheStoreSideOfTheLosses) {
  const auto battery = build_battery<double>({.capacity_wh = 1e4,
                                              .power_w = 80,
                                              .discharge_power_w = 50,
                                              .charge_efficiency = 0.8,
                                              .discharge_efficiency = 0.5},
                                             kSpill, 1);
  double charge = 1000;
  EXPECT_DOUBLE_EQ(battery.step(charge, 300.0).residual, 200);
  EXPECT_DOUBLE_EQ(battery.step(charge, -300.0).residual, -275);
  EXPECT_DOUBLE_EQ(charge, 1030);
}

TEST(Battery, TheReserveIsHeldOrDumpedOnceTheSurplusFalls) {
  for (const ReserveRelease release : {ReserveRelease::kHold, ReserveRelease::kDump}) {
    const auto battery = build_battery<double>(
        {.capacity_wh = 1000, .reserve_fraction = 0.25, .reserve_release = release}, kSpill, 1);
    double charge = 700;
    EXPECT_EQ(battery.step(charge, 499.0).residual, 449);
    EXPECT_EQ(battery.step(charge, 500.0).residual, 250);
    EXPECT_EQ(battery.step(charge, 10.0).dumped, release == ReserveRelease::kDump ? 250 : 0);
    EXPECT_EQ(charge, release == ReserveRelease::kDump ? 750 : 1000);
  }
}

TEST(Battery, EnergyBalancesAndMoreChargeNeverLeavesMoreUnserved) {
  std::mt19937 random(3);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int design = 0; design < 200; ++design) {
    const Battery given{between(0, 3000),
                        0.5,
                        between(0, 900),
                        between(0, 900),
                        between(0.5, 1),
                        between(0.5, 1),
                        between(0, 1),
                        between(0, 900),
                        static_cast<ReserveRelease>(design % 2)};
    const auto battery = build_battery<double>(given, kSpill, between(0.1, 2));
    double charge = battery.capacity / 2;
    for (int step = 0; step < 200; ++step) {
      const double net = between(-1000, 1000);
      const double before = charge;
      double fuller = (charge + battery.capacity) / 2;
      const BatteryFlows<double> flows = battery.step(charge, net);
      const double taken = net - flows.residual;
      const double loss =
          taken > 0 ? taken * (1 - given.charge_efficiency) : taken * (1 - 1 / given.discharge_efficiency);
      ASSERT_NEAR(flows.lost, loss, 1e-9);
      ASSERT_NEAR(net, flows.residual + loss + flows.dumped + charge - before, 1e-9);
      ASSERT_TRUE(charge >= 0 && charge <= battery.capacity && flows.residual * net >= 0);
      ASSERT_GE(battery.step(fuller, net).residual, flows.residual - 1e-9);
    }
  }
}

}  // namespace
}  // namespace windtail::plant
