// Generators that fail: each method against closed forms, and all three against each other.
#include <gmock/gmock.h>

#include "models/adequacy/figures.hpp"
#include "support/climates.hpp"
#include "support/fleets.hpp"
#include "windtail/size.hpp"

namespace windtail::test {
namespace {

using testing::HasSubstr;

constexpr std::array kOutageMethods{OutageMethod::kExact, OutageMethod::kCmc, OutageMethod::kConditioned};

Adequacy by(OutageMethod method, const RecordsScenario& scenario, std::uint64_t seed = 1) {
  const std::uint64_t paths = method == OutageMethod::kCmc ? 1000 : 8000;
  return adequacy(scenario, {.paths = paths, .run = {.seed = seed}, .outages = method});
}

/// An exact figure is allowed its rounding.
testing::AssertionResult is_near(const std::optional<Estimate>& figure, double expected) {
  return agrees(figure.value(), expected, 1e-9 * expected + 1e-300);
}

void expect_alike(const Adequacy& one, const Adequacy& other) {
  for (const adequacy_model::FigureField& field : adequacy_model::kFigureFields) {
    const std::optional<Estimate>& own = one.figures.*field.member;
    const std::optional<Estimate>& theirs = other.figures.*field.member;
    if (!own || !theirs || own->value == 0 || theirs->value == 0) continue;
    EXPECT_TRUE(agrees(*own, theirs->value, theirs->std_error + 1e-5 * theirs->value)) << field.key;
  }
}

TEST(Fleets, OneUnitGivesTheClosedFormsOfItsChain) {
  const double fail = 1.0 / 90;
  const double down = 0.1;
  for (const OutageMethod method : kOutageMethods) {
    SCOPED_TRACE(method_name(method));
    const Figures figures = by(method, steady_load(600, {"one", 1000, 1, 90, 10})).figures;
    EXPECT_TRUE(is_near(figures.shortfall_hours, 8760 * down));
    EXPECT_TRUE(is_near(figures.unserved_kwh, 8760 * down * 0.6));
    EXPECT_TRUE(is_near(figures.shortfall_events, down + 8759 * (1 - down) * fail));
    EXPECT_TRUE(is_near(figures.year_shortfall_days, 365 * (1 - (1 - down) * std::pow(1 - fail, 23))));
    EXPECT_TRUE(is_near(figures.generated_kwh, 8760 * (1 - down) * 0.6));
    EXPECT_EQ(value(figures.spilled_kwh), 0);  // capacity that is not used is no spill
  }
}

TEST(Fleets, SupplyThatEqualsTheDemandIsEnough) {
  for (const OutageMethod method : kOutageMethods) {
    const Figures figures = by(method, steady_load(2000.0 / 3, {"third", 1000.0 / 3, 3, 90, 10})).figures;
    EXPECT_TRUE(is_near(figures.shortfall_time_fraction, 3 * 0.01 * 0.9 + 0.001)) << method_name(method);
  }
}

/// The store lasts for three steps and refills in one, so a step is short if it is the fourth of an outage or
/// later.
TEST(Fleets, AStoreBridgesTheStartOfEachOutageAtAnyRarity) {
  for (const double mttf_h : {90.0, 9e8}) {
    RecordsScenario scenario = steady_load(100, {"one", 1000, 1, mttf_h, 10});
    scenario.battery = Battery{300, 1};
    const double hours = 8757 * 10 / (mttf_h + 10) * std::pow(0.9, 3);
    const Adequacy drawn = by(OutageMethod::kConditioned, scenario);
    EXPECT_TRUE(is_near(drawn.figures.shortfall_hours, hours));
    EXPECT_LT(drawn.figures.shortfall_hours->std_error, 0.01 * hours);
    if (mttf_h > 100) continue;  // far too rare to count
    EXPECT_TRUE(is_near(by(OutageMethod::kCmc, scenario).figures.shortfall_hours, hours));
  }
}

TEST(Fleets, TheTableEqualsASumOverAllStatesOfTheFleet) {
  std::mt19937 random(3);
  RecordsScenario scenario = random_fleet(10, random);
  scenario.battery.reset();
  for (Generator& kind : scenario.generators->units) kind.capacity_w = std::round(kind.capacity_w);
  const std::vector<Generator>& units = scenario.generators->units;
  double hours = 0;
  double kwh = 0;
  for (std::size_t step = 0; step < 240; ++step) {
    for (unsigned state = 0; state < 16; ++state) {
      double chance = 1;
      double short_w = std::get<Recorded>(scenario.demand).series->values[step] - scenario.base->power_w -
                       0.3 * scenario.wind->series->values[step] - scenario.backup->power_w;
      for (std::size_t unit = 0; unit < 4; ++unit) {
        const double down = *units[unit].mttr_h / (*units[unit].mttr_h + *units[unit].mttf_h);
        const bool is_up = (state >> unit & 1) != 0;
        chance *= is_up ? 1 - down : down;
        if (is_up && !(unit == 1 && step >= 72 && step < 144)) short_w -= units[unit].capacity_w;
      }
      hours += short_w > 0 ? chance : 0;
      kwh += chance * std::max(short_w, 0.0) / 1000;
    }
  }
  const Figures figures = by(OutageMethod::kExact, scenario).figures;
  EXPECT_NEAR(value(figures.shortfall_hours), hours, 1e-10 * hours);
  EXPECT_NEAR(value(figures.unserved_kwh), kwh, 1e-10 * kwh);
}

TEST(Fleets, TheMethodsAgreeOnRandomPlants) {
  std::mt19937 random(19);
  for (std::uint64_t trial = 0; trial < 24; ++trial) {
    SCOPED_TRACE(trial);
    RecordsScenario scenario = random_fleet(20, random);
    scenario.battery->capacity_wh /= 4;
    if (trial % 3 == 0) scenario.battery.reset();
    if (trial % 6 == 1) {
      scenario.battery->reserve_fraction = 0.3;
      scenario.battery->reserve_threshold_w = 400;
      scenario.battery->reserve_release = trial % 4 == 1 ? ReserveRelease::kDump : ReserveRelease::kHold;
    }
    if (trial % 2 == 1) scenario.backup = Backup{400, 0.2, 15, 6};
    if (trial % 4 > 1) scenario.backup->tank_l = scenario.backup->delivery_days = 2;
    const Adequacy crude = by(OutageMethod::kCmc, scenario, trial);
    const Adequacy drawn = by(OutageMethod::kConditioned, scenario, trial);
    EXPECT_GT(value(drawn.figures.shortfall_hours), 0.1);
    expect_alike(drawn, crude);
    if (trial % 12 == 0) expect_alike(crude, by(OutageMethod::kExact, scenario, trial));
  }
}

TEST(Fleets, BlameTheUnitsThatAreDownInAShortfall) {
  // It is short if the large unit is down, whatever the small one does.
  RecordsScenario scenario = steady_load(500, {"small", 100, 1, 80, 20});
  scenario.generators->units.push_back({"large", 1000, 1, 90, 10});
  for (const OutageMethod method : kOutageMethods) {
    const std::vector<UnitDown> down = by(method, scenario).outages.value().units_down;
    EXPECT_EQ(down.at(0).name, "large");
    EXPECT_EQ(down.at(0).share_of_time_short, 1);
    EXPECT_NEAR(down.at(1).share_of_time_short, 0.2, 4 * std::sqrt(0.2 * 0.8 / 8000));
  }
}

TEST(Fleets, MaintenanceTakesAUnitOutOnItsDays) {
  RecordsScenario scenario =
      steady_load(500, {.name = "firm", .capacity_w = 300, .count = 2, .forced_outage_rate = 0});
  scenario.generators->maintenance = {{"firm 1", "12-30", "01-02"}, {"FIRM*", "2001-06-01", "2001-06-01"}};
  const Adequacy result = adequacy(scenario);
  EXPECT_EQ(result.figures.shortfall_hours, adequacy_model::exact(5 * 24));
  EXPECT_NEAR(value(result.figures.unserved_kwh), 24 * (4 * 0.2 + 0.5), 1e-9);
  EXPECT_EQ(value(result.figures.shortfall_events), 3);
  EXPECT_EQ(result.paths, 1);
}

TEST(Fleets, AFleetThatNeverFailsIsABase) {
  std::mt19937 random(4);
  RecordsScenario scenario = random_records(30, random);
  scenario.base->power_w += 50;
  const Figures as_base = adequacy(scenario).figures;
  scenario.base->power_w -= 50;
  scenario.generators = {.own = Generator{.capacity_w = 25, .count = 2, .forced_outage_rate = 0}};
  const Figures figures = adequacy(scenario, {.outages = OutageMethod::kCmc}).figures;
  EXPECT_GT(value(as_base.shortfall_hours), 0);
  EXPECT_EQ(figures.shortfall_hours, as_base.shortfall_hours);
  EXPECT_EQ(figures.backup_starts, as_base.backup_starts);
  EXPECT_NEAR(value(figures.spilled_kwh) - value(figures.generated_kwh), value(as_base.spilled_kwh) - 36,
              1e-9);
}

TEST(Fleets, AFleetThatCannotMeetTheLoadOrCannotMissItSaysSo) {
  const Adequacy hopeless = adequacy(steady_load(5000, {"one", 1000, 2, 90, 10}));
  EXPECT_TRUE(is_near(hopeless.figures.shortfall_time_fraction, 1));
  EXPECT_EQ(value(hopeless.figures.shortfall_events), 1);
  EXPECT_THAT(hopeless.notes, testing::Contains(HasSubstr("never meet the load")));
  RecordsScenario safe = steady_load(500, {"one", 1000, 2, 90, 10});
  safe.base = Base{500};
  for (const OutageMethod method : kOutageMethods)
    EXPECT_EQ(adequacy(safe, {.outages = method}).figures.unserved_kwh, Estimate{});
}

TEST(Fleets, ABackupThatAlwaysRunsFailsLikeAUnit) {
  RecordsScenario scenario{.demand = ConstantDemand{1000}, .backup = Backup{1000, 0, 90, 10}};
  // It starts whole, and its chance to be broken rises to a tenth as 1 - (8/9)^step.
  const Adequacy result = by(OutageMethod::kCmc, scenario);
  EXPECT_TRUE(is_near(result.figures.shortfall_hours, 0.1 * (8760 - 9)));
  EXPECT_NEAR(value(result.figures.backup_fuel_l), 0.3 * value(result.figures.backup_kwh), 1e-9);
  EXPECT_EQ(result.outages.value().backup_down.value().broken, 1);
}

TEST(Fleets, ABackupMissesItsShareOfStarts) {
  std::vector<double> demand_w(240);
  for (std::size_t hour = 0; hour < demand_w.size(); hour += 24) demand_w[hour] = 100;
  const RecordsScenario scenario{.demand = measured(demand_w), .backup = Backup{100, 0.25, {}, 1}};
  for (const OutageMethod method : {OutageMethod::kCmc, OutageMethod::kConditioned}) {
    const Figures figures = by(method, scenario).figures;
    EXPECT_TRUE(is_near(figures.shortfall_hours, 2.5));
    EXPECT_TRUE(is_near(figures.backup_starts, 7.5));
  }
}

TEST(Fleets, ATankRunsDryBetweenDeliveries) {
  // 10 l last for 40 h, of each 120.
  const Figures figures = adequacy(RecordsScenario{.demand = ConstantDemand{1000},
                                                   .backup = Backup{2000, {}, {}, {}, 10, 5, 0.25}})
                              .figures;
  EXPECT_EQ(value(figures.shortfall_hours), 73 * 80);
  EXPECT_EQ(value(figures.backup_starts), 73);
  EXPECT_EQ(value(figures.backup_fuel_l), 730);
}

TEST(Fleets, InSyntheticWeatherMixTheLawsOfBoth) {
  // The wind's power is normal about 1,000 W, with a deviation of 200 W.
  Climate climate = climate_of(normal_series(1000, 200));
  climate.months = {2};
  RecordsScenario scenario = plant_in(climate, 1200);
  scenario.generators = {.own = Generator{"one", 600, 1, 90, 10},
                         .maintenance = {{"one", "2030-02-01", "2030-02-07"}}};
  const double without = std::erfc(-1 / std::sqrt(2)) / 2;
  const double with = std::erfc(2 / std::sqrt(2)) / 2;
  const Adequacy result = adequacy(scenario, {.method = AdequacyMethod::kSynthetic, .paths = 2000});
  EXPECT_TRUE(
      is_near(result.figures.shortfall_time_fraction, 0.25 * without + 0.75 * (0.1 * without + 0.9 * with)));
}

TEST(Fleets, AutoTakesTheMethodThatSuits) {
  RecordsScenario scenario = steady_load(100, {"one", 1000, 1, 9000, 10});
  const auto taken = [&](const AdequacyOptions& options) {
    return adequacy(scenario, options).outages.value().method;
  };
  EXPECT_EQ(taken({.rel_error = 0.2}), OutageMethod::kExact);
  scenario.battery = Battery{300, 1};
  EXPECT_EQ(taken({.rel_error = 0.2}), OutageMethod::kConditioned);
  EXPECT_EQ(taken({.paths = 8}), OutageMethod::kCmc);
  scenario.generators->own->mttf_h = 20;
  EXPECT_EQ(taken({.rel_error = 0.2}), OutageMethod::kCmc);
}

TEST(Fleets, SizeFindsAWholeNumberOfUnits) {
  // With n units that are each down a tenth of the time, and of which one is enough, the share is 0.1^n.
  const Sizing sizing = size(
      [](double count) {
        return Scenario(steady_load(100, {"one", 100, count, 90, 10}));
      },
      {.key = "count", .between = {0, 40}, .target = 2e-5, .whole = true});
  EXPECT_EQ(sizing.value, 5);
  EXPECT_NEAR(sizing.metric.value, 1e-5, 1e-15);
}

TEST(Fleets, RefuseAMethodThatCannotServe) {
  RecordsScenario scenario = steady_load(100, {"one", 1000, 1, 90, 10});
  scenario.battery = Battery{300};
  EXPECT_THAT(refusal([&] { by(OutageMethod::kExact, scenario); }), HasSubstr("battery"));
  EXPECT_THAT(refusal([&] { adequacy(scenario, {.method = AdequacyMethod::kChain}); }),
              HasSubstr("chain cannot"));
  EXPECT_THAT(refusal([&] { risk(scenario); }), HasSubstr("--method synthetic"));
  EXPECT_THAT(refusal([&] { adequacy(scenario, {.method = AdequacyMethod::kSynthetic}); }),
              HasSubstr("needs records"));
}

}  // namespace
}  // namespace windtail::test
