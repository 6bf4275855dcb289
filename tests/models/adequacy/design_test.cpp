// Costs against their formulas, and the cheapest plant against closed forms and against a sweep of all
// plants.
#include "windtail/design.hpp"

#include <gmock/gmock.h>

#include "models/adequacy/costs.hpp"
#include "support/climates.hpp"
#include "support/fleets.hpp"

namespace windtail::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// A year of 1 kW, with the sun at its peak for eight hours of each day. The battery is full at dusk.
RecordsScenario sunny_year(double panels_kw, double battery_kwh) {
  std::vector<double> sun_w(8760);
  for (std::size_t hour = 0; hour < sun_w.size(); ++hour) sun_w[hour] = hour % 24 < 8 ? 1000 : 0;
  Recorded sun = measured(sun_w);
  Series series = *sun.series;
  series.peak = 1000;
  sun.series = std::make_shared<const Series>(series);
  return {.demand = ConstantDemand{1000},
          .solar = sun,
          .panels = Panels{1000 * panels_kw},
          .battery = Battery{1000 * battery_kwh, 0},
          .costs = Costs{.panels = Price{.per_kw = 1000, .life_years = 20},
                         .battery = Price{.per_kwh = 300, .life_years = 10}}};
}

DesignOptions panels_and_battery() {
  return {.choose = {{"panels.peak_kw", 0, 50}, {"battery.capacity_kwh", 0, 100}},
          .metric = Metric::kUnservedFraction};
}

TEST(Costs, AnAnnuityPaysOffItsPrice) {
  double owed = 1;
  for (int year = 0; year < 15; ++year) owed = 1.07 * owed - adequacy_model::annuity_factor(0.07, 15);
  EXPECT_NEAR(owed, 0, 1e-12);
  EXPECT_EQ(adequacy_model::annuity_factor(0, 8), 0.125);
  EXPECT_NEAR(adequacy_model::annuity_factor(1e-15, 8), 0.125, 1e-12);
}

TEST(Costs, AddUpPartsFuelAndWhatIsUnserved) {
  // Each night the battery gives 10 kWh, the backup 3 and 3 go unserved.
  RecordsScenario scenario = sunny_year(4, 10);
  scenario.backup = Backup{500};
  scenario.costs->backup = Price{.per_kw = 400, .life_years = 5, .upkeep_fraction = 0.1, .fuel_per_l = 2};
  scenario.costs->unserved_per_kwh = 5;
  for (const AdequacyMethod method : {AdequacyMethod::kReplay, AdequacyMethod::kResample}) {
    const Figures figures = adequacy(scenario, {.method = method}).figures;
    const double fuel = 365 * 3 * 0.3 * 2;
    EXPECT_DOUBLE_EQ(value(figures.cost_initial), 4000 + 3000 + 200);
    EXPECT_DOUBLE_EQ(value(figures.cost_backup), 60);
    EXPECT_NEAR(value(figures.cost_fuel), fuel, 1e-6);
    EXPECT_NEAR(value(figures.cost_per_year), 200 + 300 + 60 + fuel + 365 * 3 * 5, 1e-6);
    EXPECT_NEAR(value(figures.cost_per_kwh), (200 + 300 + 60 + fuel) / (365 * 21), 1e-9);
  }
}

TEST(Costs, OfShortRecordsAreThoseOfAWholeYear) {
  RecordsScenario scenario = sunny_year(4, 10);
  scenario.costs->unserved_per_kwh = 1;
  scenario.days.to = "2021-01-20";
  EXPECT_NEAR(value(adequacy(scenario).figures.cost_unserved), 365 * 6, 1e-6);
}

TEST(Costs, ABatteryWearsOutByItsCyclesOrItsAgeWhicheverComesFirst) {
  RecordsScenario scenario = sunny_year(4, 10);
  scenario.battery->discharge_efficiency = 0.8;
  for (const auto& [cycles, life_years] : {Pair{730, 2}, Pair{1e5, 10}}) {
    scenario.costs->battery->life_cycles = cycles;
    EXPECT_NEAR(value(adequacy(scenario).figures.cost_battery), 3000 / life_years, 1e-6);
  }
}

TEST(Design, OfASunnyYearIsWhatTheNightNeeds) {
  DesignOptions options = panels_and_battery();
  options.targets = {0, 0.25};
  const Designing found = design(sunny_year(1, 1), options);
  // To leave a quarter unserved, the night may lack 6 kWh.
  for (std::size_t i = 0; const auto& [panels_kw, battery_kwh] : {Pair{3, 16}, Pair{2.25, 10}}) {
    const PlantDesign& plant = found.points.at(i++).plant;
    EXPECT_NEAR(plant.cost_per_year / (50 * panels_kw + 30 * battery_kwh), 1.001, 0.001);
    EXPECT_NEAR(plant.values[1], battery_kwh, 0.05);
  }
  EXPECT_EQ(value(found.adequacy.figures.unserved_kwh), 0);
  EXPECT_EQ(found.run.warnings, std::vector<std::string>{});
}

TEST(Design, WithAPriceForWhatIsUnservedNeedsNoTarget) {
  // One more kWh for each night costs 30 + 50 / 8 a year, which is 0.0993 for each that it serves.
  RecordsScenario scenario = sunny_year(1, 1);
  DesignOptions options = panels_and_battery();
  options.metric = DesignOptions{}.metric;
  EXPECT_THAT(refusal([&] { design(scenario, options); }), HasSubstr("unserved_per_kwh"));
  for (const auto& [price, battery_kwh] : {Pair{0.12, 16}, Pair{0.08, 0}}) {
    scenario.costs->unserved_per_kwh = price;
    EXPECT_NEAR(design(scenario, options).points.at(0).plant.values[1], battery_kwh, 0.1);
  }
}

TEST(Design, IsNoDearerThanTheBestOfAllPlantsOnRandomRecords) {
  std::mt19937 random(20);
  for (int trial = 0; trial < 6; ++trial) {
    RecordsScenario scenario = random_records(20, random);
    scenario.costs = Costs{.discount_rate = 0.05,
                           .turbine = Price{.each = 3000, .life_years = 20},
                           .battery = Price{.per_kwh = 100.0 * (1 + trial), .life_years = 12},
                           .backup = Price{.per_kw = 900, .life_years = 10, .fuel_per_kwh = 0.2 * trial}};
    const Designing found = design(scenario, {.choose = {{"wind.count", 0, 3, 0.25},
                                                         {"battery.capacity_wh", 0, 24'000, 2000},
                                                         {"backup.power_w", 0, 1200, 100}},
                                              .metric = Metric::kShortfallHours,
                                              .targets = {5}});
    double least = HUGE_VAL;
    for (int plant = 0; plant < 13 * 13 * 13; ++plant) {
      const std::array steps{plant % 13, plant / 13 % 13, plant / 169};
      scenario.wind->count = 0.25 * steps[0];
      scenario.battery->capacity_wh = 2000 * steps[1];
      scenario.backup->power_w = 100 * steps[2];
      const Figures figures = adequacy(scenario).figures;
      if (value(figures.shortfall_hours) <= 5) least = std::min(least, value(figures.cost_per_year));
    }
    EXPECT_NEAR(found.points.at(0).plant.cost_per_year, least, 1e-9 * least) << trial;
    for (const PlantDesign& other : found.alternatives) {
      EXPECT_LE(other.cost_per_year, 1.02 * least);
      EXPECT_LE(other.metric.value, 5);
    }
  }
}

TEST(Design, SaysWhenItLiesOnABoundAndWhenNothingWillDo) {
  DesignOptions options = panels_and_battery();
  options.targets = {0};
  options.choose[0].from = 10;
  EXPECT_THAT(design(sunny_year(1, 1), options).run.warnings,
              Contains(HasSubstr("= 10 lies on the lower bound")));
  options.choose[1].to = 12;
  const Designing none = design(sunny_year(1, 1), options);
  EXPECT_EQ(none.run.status, Status::kTargetUnmet);
  EXPECT_FALSE(none.points.at(0).target_met);
  EXPECT_EQ(none.points.at(0).plant.values[1], 12);
}

TEST(Design, CountsTheGeneratorsThatATargetNeeds) {
  RecordsScenario scenario = steady_load(100, {"one", 100, 1, 90, 10});
  scenario.costs = Costs{.generators = Price{.each = 10, .life_years = 1}};
  const Designing found = design(scenario, {.choose = {{"generators.count", 0, 12}}, .targets = {2e-5}});
  EXPECT_EQ(found.points.at(0).plant.values, std::vector<double>{5});
}

/// The wind is normal about 1,000 W with a deviation of 200 W, so with a backup of b the demand of 1,000 W is
/// short with the chance Φ(-b / 200).
TEST(Design, OnSimulatedYearsMeetsItsTargetOnFreshOnes) {
  Climate climate = climate_of(normal_series(1000, 200));
  climate.months = {2};
  RecordsScenario scenario = plant_in(climate);
  scenario.costs = Costs{.backup = Price{.per_kw = 1000, .life_years = 1}};
  int enlarged = 0;
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    const Designing found =
        design(scenario, {.choose = {{"backup.power_w", 0, 2000}},
                          .targets = {0.02275},
                          .adequacy = {.method = AdequacyMethod::kSynthetic, .run = {.seed = seed}}});
    const PlantDesign& plant = found.points.at(0).plant;
    EXPECT_LE(plant.metric.value, 0.02275);
    EXPECT_TRUE(agrees(plant.metric, std::erfc(plant.values[0] / 200 / std::sqrt(2)) / 2));
    EXPECT_NEAR(plant.values[0], 400,
                4 * 0.06 / 2.37 * 200);  // the search's error, over the slope of the log
    enlarged += found.enlarged_fraction > 0;
  }
  EXPECT_GT(enlarged, 0);
}

}  // namespace
}  // namespace windtail::test
