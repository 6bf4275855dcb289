// Capacity credit, against plants whose answer is known.
#include "windtail/credit.hpp"

#include <gmock/gmock.h>

#include "support/climates.hpp"
#include "support/fleets.hpp"

namespace windtail::test {
namespace {

TEST(Credit, OfAPowerThatNeverChangesIsThatPower) {
  std::mt19937 random(2);
  RecordsScenario scenario = random_fleet(10, random);
  scenario.solar = measured(std::vector(240, 70.0));
  scenario.battery->capacity_wh = 200;
  for (const OutageMethod method : {OutageMethod::kCmc, OutageMethod::kConditioned, OutageMethod::kExact}) {
    if (method == OutageMethod::kExact) scenario.battery.reset();
    const CreditPoint found =
        credit(scenario, {.of = Part::kPanels, .adequacy = {.paths = 1000, .outages = method}}).points.at(0);
    EXPECT_NEAR(found.credit_kw.value, 0.07, 1e-5) << method_name(method);
    EXPECT_NEAR(found.credit_fraction.value().value, 1, 1e-4);
    EXPECT_LT(found.credit_kw.std_error, 1e-5);  // as both plants meet the same outages
  }
}

/// One unit's outages last a geometric time with a mean of 10 steps. A store of 100 Wh covers the first step
/// of each as far as it goes, so a load L leaves L - 100 / 10 unserved for each step down: its credit is 10
/// W.
RecordsScenario bridged_unit() {
  RecordsScenario scenario = steady_load(200, {"one", 1000, 1, 900, 10});
  scenario.battery = Battery{100, 1, 400};
  return scenario;
}

TEST(Credit, CoversTheClosedFormOfAStore) {
  int held = 0;
  constexpr int kSeeds = 40;
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const CreditOptions options{
        .adequacy = {.paths = 2000, .run = {.seed = seed}, .outages = OutageMethod::kConditioned}};
    const Estimate found = credit(bridged_unit(), options).points.at(0).credit_kw;
    EXPECT_LT(found.std_error, 0.0012);
    held += found.low <= 0.01 && 0.01 <= found.high;
  }
  EXPECT_GE(held, 34);  // which 99.7% of such tests reach
}

TEST(Credit, ReachesItsTargetError) {
  const CreditPoint found = credit(bridged_unit(), {.adequacy = {.rel_error = 0.02}}).points.at(0);
  EXPECT_TRUE(agrees(found.credit_kw, 0.01));
  EXPECT_LE(found.credit_kw.std_error, 0.02 * found.credit_kw.value);
  EXPECT_EQ(found.rating_kw, 0.4);
}

TEST(Credit, BringsAReplayBackToItsRiskWithoutThePart) {
  std::mt19937 random(8);
  RecordsScenario scenario = random_records(30, random);
  const CreditPoint found = credit(scenario).points.at(0);
  EXPECT_GT(found.credit_kw.value, 0.01);
  scenario.added_demand_w = 1000 * found.credit_kw.value;
  const double loaded_kwh = value(adequacy(scenario).figures.unserved_kwh);
  scenario.added_demand_w.reset();
  scenario.battery.reset();
  EXPECT_NEAR(loaded_kwh, value(adequacy(scenario).figures.unserved_kwh), 1e-6 * loaded_kwh);
}

TEST(Credit, OfAWindThatIsAllUsedIsItsMean) {
  // It is short only while the large unit is down, and then by the load less the wind.
  Climate climate = climate_of(normal_series(1000, 100));
  climate.months = {2};
  RecordsScenario scenario = plant_in(climate, 800);
  scenario.generators = {.own = Generator{"one", 10'000, 1, 90, 10}};
  const CreditOptions options{.of = Part::kTurbine,
                              .adequacy = {.method = AdequacyMethod::kSynthetic, .paths = 640}};
  EXPECT_TRUE(agrees(credit(scenario, options).points.at(0).credit_kw, 1));
}

TEST(Credit, RefusesWhatHasNone) {
  RecordsScenario scenario = bridged_unit();
  EXPECT_THAT(refusal([&] { credit(scenario, {.of = Part::kPanels}); }), testing::HasSubstr("[solar]"));
  EXPECT_THAT(refusal([&] { credit(scenario, {.metric = Metric::kSpilledKwh}); }),
              testing::HasSubstr("spilled_kwh"));
  scenario.base = Base{200};
  EXPECT_THAT(refusal([&] { credit(scenario); }), testing::HasSubstr("no risk"));
}

}  // namespace
}  // namespace windtail::test
