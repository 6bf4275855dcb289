// Synthetic years against closed forms, and the fit against the model that made its records.
#include <gmock/gmock.h>

#include <numbers>

#include "core/statistics.hpp"
#include "models/adequacy/synthetic/normals.hpp"
#include "support/climates.hpp"
#include "windtail/risk.hpp"
#include "windtail/simulate.hpp"

namespace windtail {
namespace {

using test::agrees;
using test::climate_of;
using test::normal_series;
using test::plant_in;
using test::value;

Figures of_years(const RecordsScenario& scenario, std::uint64_t paths = 1000) {
  return adequacy(scenario, {.method = AdequacyMethod::kSynthetic, .paths = paths, .refits = 0}).figures;
}

/// Simulated years, one after another, as if they had been measured.
RecordsScenario as_records(const RecordsScenario& scenario, std::uint64_t years, std::uint64_t seed = 1) {
  const Simulation simulation = simulate(scenario, {.paths = years, .run = {.seed = seed}});
  std::vector<double> wind_w;
  std::vector<double> demand_w;
  for (const std::vector<YearMoment>& year : simulation.years.value().paths) {
    for (const YearMoment& now : year) {
      wind_w.push_back(now.powers.wind_w);
      demand_w.push_back(now.powers.demand_w);
    }
  }
  return {.demand = test::measured(demand_w), .wind = test::measured(wind_w), .battery = scenario.battery};
}

/// A normal pair of correlation ρ lies on either side of its mean with chance arccos(ρ) / π.
TEST(SyntheticYears, WithoutAStoreHaveTheFiguresOfANormalProcess) {
  const Figures figures = of_years(plant_in(climate_of(normal_series(1000, 200))));
  const double hourly = 0.7 * std::exp(-1 / 6.0) + 0.3 * std::exp(-1 / 100.0);
  EXPECT_TRUE(agrees(figures.year_shortfall_hours.value(), 8760 / 2.0));
  EXPECT_TRUE(agrees(figures.year_unserved_kwh.value(), 8760 * 0.2 / std::sqrt(2 * std::numbers::pi)));
  EXPECT_TRUE(
      agrees(figures.year_shortfall_events.value(), 0.5 + 8759 * std::acos(hourly) / (2 * std::numbers::pi)));
}

TEST(SyntheticYears, KeepTheCorrelationOfWindAndDemand) {
  for (const double correlation : {-0.6, 0.0, 0.6}) {
    const Figures figures =
        of_years(plant_in(climate_of(normal_series(1300, 200), normal_series(1000, 200), correlation)));
    EXPECT_TRUE(agrees(figures.year_shortfall_hours.value(),
                       8760 * normal_cdf(-300 / (200 * std::sqrt(2 - 2 * correlation)))));
  }
}

TEST(SyntheticYears, OfIndependentHoursAreBinomial) {
  const Figures figures = of_years(plant_in(climate_of(normal_series(1700, 200, 0.01, 0.01))), 4000);
  const double hourly = normal_cdf(-3.5);
  EXPECT_TRUE(agrees(figures.year_shortfall_probability.value(), 1 - std::pow(1 - hourly, 8760)));
  EXPECT_TRUE(agrees(figures.year_shortfall_days.value(), 365 * (1 - std::pow(1 - hourly, 24))));
  // The mean count is 2.04, whose distribution function is 0.40 at 1, 0.67 at 2, 0.85 at 3 and 0.94 at 4.
  EXPECT_EQ(value(figures.year_median_hours), 2);
  EXPECT_EQ(value(figures.year_one_in_10_hours), 4);
}

TEST(SyntheticYears, DoNotDependOnTheStartingCharge) {
  RecordsScenario scenario = test::busy_february();
  scenario.battery.value().initial_fraction = 0;
  const Figures empty = of_years(scenario);
  scenario.battery.value().initial_fraction = 1;
  EXPECT_GT(value(empty.unserved_kwh), 0);
  EXPECT_EQ(of_years(scenario).unserved_kwh, empty.unserved_kwh);
}

/// The last six weeks of the year neither fill nor empty the store, but the summer before does.
TEST(SyntheticYears, StartWithWhatASeasonalStoreKeptFromTheSummer) {
  Climate climate = climate_of(normal_series(2000, 0));
  for (const std::size_t month : {0U, 10U, 11U})
    std::fill_n(&climate.wind.value().quantiles[24 * month], 24, std::vector(33, 900.0));
  RecordsScenario scenario = plant_in(climate);
  for (const double initial_fraction : {0.0, 1.0}) {
    scenario.battery = Battery{200'000, initial_fraction};
    EXPECT_EQ(value(of_years(scenario, 2).year_shortfall_hours), 24 * 92 - 200'000 / 100);
  }
  scenario.battery = Battery{1e9};
  EXPECT_THAT(adequacy(scenario, {.method = AdequacyMethod::kSynthetic, .paths = 2}).run.warnings,
              testing::Contains(testing::HasSubstr("initial_fraction")));
}

TEST(FitOfYears, RecoversTheModelThatMadeItsRecords) {
  RecordsScenario truth = plant_in(climate_of(normal_series(1300, 300), normal_series(1000, 100), -0.4));
  truth.battery = Battery{5000};
  constexpr double kYears = 40;
  RecordsScenario records = as_records(truth, 40);
  const Climate fitted = fit_years(records).climate;
  const auto mean = [](const std::vector<double>& months) {
    return std::reduce(months.begin(), months.end()) / 12;
  };
  // 40 years hold 1,750 independent stretches of the slow process, which gives its variance to 2.4%.
  EXPECT_NEAR(mean(fitted.wind.value().slow_share), 0.3, 0.04);
  EXPECT_NEAR(mean(fitted.wind.value().fast_h), 6, 0.6);
  EXPECT_NEAR(mean(fitted.wind.value().slow_h), 100, 20);
  for (const std::vector<double>& month : fitted.fast_correlations) EXPECT_NEAR(month[1], -0.4, 0.06);

  const Estimate expected = of_years(truth).year_shortfall_hours.value();
  EXPECT_TRUE(agrees(of_years(records).year_shortfall_hours.value(), expected.value,
                     expected.std_error * std::sqrt(1000 / kYears)));
}

TEST(FitOfYears, HasAnIntervalThatCoversTheTruth) {
  RecordsScenario truth = plant_in(climate_of(normal_series(1300, 300), normal_series(1000, 100)));
  truth.battery = Battery{5000};
  const double expected = value(of_years(truth, 4000).year_shortfall_hours);
  int held = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const Adequacy result = adequacy(as_records(truth, 8, seed),
                                     {.method = AdequacyMethod::kSynthetic, .paths = 256, .refits = 10});
    const Estimate hours = result.synthetic.value().of_records.value().year_shortfall_hours.value();
    held += hours.low <= expected && expected <= hours.high ? 1 : 0;
    EXPECT_LT(hours.high, 3 * expected);
  }
  EXPECT_GE(held, 16);  // a 95% interval fails this once in 400 times
}

TEST(FitOfYears, TurnsTheCorrelationOfBadSidesBackIntoThatOfTheNormals) {
  constexpr int kPairs = 200'000;
  std::mt19937 random(1);
  std::normal_distribution<float> normal;
  for (const float correlation : {-0.3F, 0.0F, 0.5F, 0.95F}) {
    std::array<std::vector<float>, 2> pair;
    for (int i = 0; i < kPairs; ++i) {
      pair[0].push_back(normal(random));
      pair[1].push_back(correlation * pair[0].back() +
                        std::sqrt(1 - correlation * correlation) * normal(random));
    }
    const auto bad = [&](std::size_t i) {
      return bad_side(synthetic::normals_of(pair.at(i)), synthetic::kWind).values;
    };
    EXPECT_NEAR(synthetic::correlation_of_normals((bad(0) * bad(1)).cast<double>().mean()), correlation,
                5 / std::sqrt(kPairs));
  }
}

TEST(FitOfYears, IsTheSameModelAfterItWasStored) {
  RecordsScenario records =
      as_records(test::plant_in(climate_of(normal_series(1300, 300), normal_series(1000, 100))), 2);
  const Figures direct = of_years(records, 50);
  const test::Scratch scratch;
  const Climate stored = read_climate(scratch.write("fit.toml", to_toml(fit_years(records).climate)));
  EXPECT_EQ(of_years(plant_in(stored), 50).year_unserved_kwh, direct.year_unserved_kwh);
}

TEST(RareYears, EveryMethodAgreesWithPlainYears) {
  Climate climate = climate_of(normal_series(1500, 350));
  climate.months = {1, 2};
  RecordsScenario scenario = plant_in(climate);
  scenario.battery = Battery{22'000};
  const Estimate plain = of_years(scenario, 200'000).year_shortfall_probability.value();
  ASSERT_GT(plain.value, 2e-4);
  ASSERT_LT(plain.value, 2e-2);
  for (const Method method :
       {Method::kCmc, Method::kFns, Method::kFixedEffort, Method::kFixedSplitting, Method::kGuided})
    EXPECT_TRUE(agrees(risk(scenario, {.method = method, .run = {.seed = 5}}).probability, plain.value,
                       plain.std_error));
}

/// Ten years with one spell each, of 1 to 10 h from 20:00 on 2 January, and two years without.
TEST(ReplayedYears, AreCountedOneByOne) {
  constexpr std::size_t kYearH = 8766;
  std::vector<double> demand_w(12 * kYearH, 100);
  for (std::size_t year = 0; year < 10; ++year)
    std::fill_n(&demand_w[24 * (365 * year + year / 4) + 44], year + 1, 1200);
  const Adequacy result = adequacy(RecordsScenario{.demand = test::measured(demand_w), .base = Base{200}});
  const Figures& figures = result.figures;
  constexpr double kYears = 12.0 * kYearH / 8760;
  EXPECT_NEAR(value(figures.year_shortfall_hours), 55 / kYears, 1e-12);
  EXPECT_NEAR(value(figures.year_shortfall_days), 16 / kYears, 1e-12);
  EXPECT_NEAR(value(figures.year_shortfall_events), 10 / kYears, 1e-12);
  EXPECT_NEAR(value(figures.year_unserved_kwh), 55 / kYears, 1e-12);
  EXPECT_NEAR(value(figures.year_longest_spell_h), 55 / 12.0, 1e-12);
  EXPECT_NEAR(value(figures.year_shortfall_probability), 10 / 12.0, 1e-12);
  EXPECT_EQ(value(figures.year_median_hours), 4);
  EXPECT_EQ(value(figures.year_one_in_10_hours), 9);
  EXPECT_FALSE(figures.year_one_in_100_hours);
  EXPECT_NEAR(result.causes.value().empty_store[0][20], 10 / 55.0, 1e-12);
}

TEST(ReplayedYears, TellAnEmptyStoreFromTooLittlePower) {
  // The store gives 100 W for three hours, and is empty at the end of the third.
  const Adequacy result = adequacy(
      RecordsScenario{.demand = test::measured({500, 500, 500, 500, 500}), .battery = Battery{300, 1, 100}});
  const ShortfallCauses& causes = result.causes.value();
  EXPECT_THAT(std::span(causes.low_power[0]).first(5), testing::ElementsAre(0.2, 0.2, 0, 0, 0));
  EXPECT_THAT(std::span(causes.empty_store[0]).first(5), testing::ElementsAre(0, 0, 0.2, 0.2, 0.2));
}

}  // namespace
}  // namespace windtail
