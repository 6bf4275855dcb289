// The replay and its alignment against sums by hand, and properties on random records.
#include <gmock/gmock.h>

#include "support/records.hpp"
#include "windtail/devices.hpp"
#include "windtail/size.hpp"
#include "windtail/sweep.hpp"

namespace windtail {
namespace {

using test::kYear2021;
using test::measured;
using test::value;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

std::vector<double> traced(const RecordsScenario& scenario, double RecordedMoment::*power_w) {
  std::vector<double> values;
  for (const RecordedMoment& now : adequacy(scenario, {.trace = true}).trace) values.push_back(now.*power_w);
  return values;
}

TEST(Replay, MatchesASumByHand) {
  const Adequacy result =
      adequacy(RecordsScenario{.demand = measured({1000, 1000, 3000, 2000, 0, 4000}),
                               .wind = measured({2000, 4000, 0, 0, 1000, 0}),
                               .backup = Backup{1000},
                               .battery = Battery{.capacity_wh = 2000, .charge_efficiency = 0.5}});
  // The charge goes from 1 to 1.5, 2, 0, 0, 0.5 and 0 kWh.
  const Figures& figures = result.figures;
  EXPECT_DOUBLE_EQ(value(figures.spilled_kwh), 2);
  EXPECT_DOUBLE_EQ(value(figures.loss_kwh), 1.5);
  EXPECT_DOUBLE_EQ(value(figures.backup_kwh), 3);
  EXPECT_DOUBLE_EQ(value(figures.backup_hours), 3);
  EXPECT_DOUBLE_EQ(value(figures.unserved_kwh), 3.5);
  EXPECT_DOUBLE_EQ(value(figures.unserved_fraction), 3.5 / 11);
  EXPECT_DOUBLE_EQ(value(figures.shortfall_hours), 2);
  EXPECT_DOUBLE_EQ(value(figures.shortfall_events), 2);
  EXPECT_DOUBLE_EQ(value(figures.full_time_fraction), 1.0 / 6);
  EXPECT_DOUBLE_EQ(value(figures.empty_time_fraction), 3.0 / 6);
  EXPECT_DOUBLE_EQ(value(figures.filling_time_fraction), 2.0 / 6);
}

TEST(Replay, RoundingDoesNotDecideATie) {
  const RecordsScenario tie{.demand = measured({0.1, 0.2}),
                            .battery = Battery{.capacity_wh = 0.3, .initial_fraction = 1}};
  EXPECT_EQ(value(adequacy(tie).figures.shortfall_hours), 0);
}

TEST(Replay, EnergyBalancesAndMonthsAddUp) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 20; ++trial) {
    RecordsScenario scenario = test::random_records(70, random);
    Battery& battery = scenario.battery.value();
    battery.reserve_fraction = 0.1 * (trial % 3);
    battery.reserve_threshold_w = 500;
    battery.reserve_release = static_cast<ReserveRelease>(trial % 2);
    const Adequacy result = adequacy(scenario);
    const Figures& figures = result.figures;
    const Coverage& all = result.coverage;
    EXPECT_NEAR(all.wind_kwh + all.base_kwh + value(figures.backup_kwh) +
                    battery.initial_fraction * battery.capacity_wh / 1000,
                all.demand_kwh - value(figures.unserved_kwh) + value(figures.spilled_kwh) +
                    value(figures.loss_kwh) + value(figures.dumped_kwh) + result.final_charge_kwh,
                1e-9);
    ASSERT_EQ(result.months.size(), 3);
    EXPECT_EQ(result.months[1].coverage.hours, 28 * 24);
    double unserved_kwh = 0;
    for (const MonthFigures& month : result.months) unserved_kwh += value(month.figures.unserved_kwh);
    EXPECT_NEAR(unserved_kwh, value(figures.unserved_kwh), 1e-9);
  }
}

TEST(Replay, ALargerStoreNeverLeavesMoreUnservedOnAnyInstructionSet) {
  std::mt19937 random(2);
  RecordsScenario scenario = test::random_records(30, random);
  std::vector<Design> stores;
  for (int size = 0; size < 37; ++size) {
    scenario.battery.value().capacity_wh = 500 * size;
    stores.push_back({{}, scenario});
  }
  for (const DeviceInfo& device : list_devices().devices) {
    if (!device.name.starts_with("cpu")) continue;
    double before = HUGE_VAL;
    for (std::size_t i = 0;
         const AdequacyPoint& point : sweep_adequacy(stores, {.run = {.device = device.name}}).points) {
      const Figures alone = adequacy(stores[i++].scenario).figures;
      EXPECT_EQ(point.adequacy.figures.unserved_kwh, alone.unserved_kwh);
      EXPECT_EQ(point.adequacy.figures.shortfall_events, alone.shortfall_events);
      EXPECT_LE(value(alone.unserved_kwh), std::exchange(before, value(alone.unserved_kwh)) + 1e-12);
    }
  }
}

TEST(Replay, SizeFindsTheStoreThatCoversTheDeepestDeficit) {
  const auto design = [](double capacity_wh) -> Scenario {
    return RecordsScenario{.demand = measured({300, 0, 700, 534, 0}),
                           .base = Base{100},
                           .battery = Battery{.capacity_wh = capacity_wh, .initial_fraction = 1}};
  };
  const Sizing found = size(design, {.key = "store", .between = {0, 5000}, .metric = Metric::kUnservedKwh});
  EXPECT_GE(found.value, 1134);
  EXPECT_LE(found.value, 1136);
  EXPECT_EQ(found.metric.value, 0);
}

TEST(Alignment, KeepsEnergyAcrossStepsAndOffsets) {
  RecordsScenario scenario{.demand = measured({1, 2, 3, 4, 5, 6}, 1800), .wind = measured({10, 20, 30})};
  EXPECT_THAT(traced(scenario, &RecordedMoment::wind_w), ElementsAre(10, 10, 20, 20, 30, 30));
  scenario.wind = measured({10, 20, 30}, 3600, kYear2021 + 900);
  EXPECT_THAT(traced(scenario, &RecordedMoment::wind_w), ElementsAre(10, 15, 20, 25, 30));
  scenario.step_h = 1;
  EXPECT_THAT(traced(scenario, &RecordedMoment::demand_w), ElementsAre(3.5, 5.5));
}

TEST(Alignment, BringsClocksWithOffsetsTogether) {
  const auto ahead = [](const Recorded& part, std::int64_t offset_s) {
    Series series = *part.series;
    series.utc_offset_s = offset_s;
    return Recorded{std::make_shared<const Series>(series)};
  };
  const RecordsScenario scenario{.demand = ahead(measured({1, 2, 3}), 3600),
                                 .wind = ahead(measured({10, 20, 30}), 0)};
  EXPECT_THAT(traced(scenario, &RecordedMoment::demand_w), ElementsAre(2, 3));
  EXPECT_THAT(traced(scenario, &RecordedMoment::wind_w), ElementsAre(10, 20));
}

TEST(Alignment, MatchesOtherYearsByDate) {
  constexpr std::int64_t kDay = 86'400;
  std::vector<double> day_of_2021(365);
  std::iota(day_of_2021.begin(), day_of_2021.end(), 1);
  const std::int64_t new_years_eve_2023 = kYear2021 + (3 * 365 - 1) * kDay;
  const RecordsScenario scenario{.demand = measured(std::vector(62, 1.0), kDay, new_years_eve_2023),
                                 .wind = measured(day_of_2021, kDay)};
  const std::vector<double> days = traced(scenario, &RecordedMoment::wind_w);
  ASSERT_EQ(days.size(), 62);
  EXPECT_THAT((std::array{days[0], days[1], days[59], days[60], days[61]}), ElementsAre(365, 1, 59, 59, 60));
  EXPECT_THAT(adequacy(scenario).notes, Contains(HasSubstr("matched by date")));
}

TEST(Alignment, FillsShortGapsAndLeavesOutLongOnes) {
  const RecordsScenario scenario{.demand = measured({3, NAN, NAN, 9, NAN, NAN, NAN, NAN, 5}),
                                 .wind = measured({1, 2, 3, 4, 5, 6, 7, 8, 9})};
  EXPECT_THAT(traced(scenario, &RecordedMoment::demand_w), ElementsAre(3, 5, 7, 9, 5));
  EXPECT_THAT(traced(scenario, &RecordedMoment::wind_w), ElementsAre(1, 2, 3, 4, 9));
  EXPECT_THAT(adequacy(scenario).notes, testing::IsSupersetOf({HasSubstr("demand: 2 h in gaps of up to"),
                                                               HasSubstr("4 h in gaps of over")}));
}

TEST(Alignment, RefusesWhatLeavesNoRecords) {
  RecordsScenario scenario{.demand = measured({1, 2}), .days = {.months = {7}}};
  EXPECT_THAT(test::refusal([&] { adequacy(scenario); }), HasSubstr("records.months"));
  scenario.wind = measured({1, 2}, 3600, kYear2021 + 10'000'000);
  EXPECT_THAT(test::refusal([&] { adequacy(scenario); }), HasSubstr("does not overlap"));
}

}  // namespace
}  // namespace windtail
