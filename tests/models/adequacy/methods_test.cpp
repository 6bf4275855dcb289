// Resampling, the chain and the filters, against closed forms and simulations of their own assumptions.
#include <gmock/gmock.h>

#include <numbers>

#include "core/statistics.hpp"
#include "models/adequacy/filters.hpp"
#include "support/records.hpp"

namespace windtail {
namespace {

using enum AdequacyMethod;
using adequacy_model::filter;
using adequacy_model::Variances;
using test::value;
using testing::HasSubstr;

std::vector<double> sine(double mean, double amplitude, double period_h, double step_h, double hours) {
  std::vector<double> values(static_cast<std::size_t>(std::lround(hours / step_h)));
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] =
        mean + amplitude * std::sin(2 * std::numbers::pi * static_cast<double>(i) * step_h / period_h);
  return values;
}

TEST(Resample, WithoutAStoreEstimatesTheReplay) {
  std::mt19937 random(1);
  RecordsScenario scenario = test::random_records(365, random);
  scenario.battery.reset();
  const Adequacy result = adequacy(scenario, {.method = kResample, .paths = 300});
  EXPECT_TRUE(test::agrees(result.figures.unserved_kwh.value(), value(result.replay.value().unserved_kwh)));
  EXPECT_TRUE(
      test::agrees(result.figures.shortfall_hours.value(), value(result.replay.value().shortfall_hours)));
}

TEST(Resample, TakesAllSeriesFromTheSameDays) {
  std::mt19937 random(2);
  RecordsScenario scenario = test::random_records(60, random);
  scenario = {.demand = scenario.wind.value(), .wind = scenario.wind};
  const Estimate hours =
      adequacy(scenario, {.method = kResample, .paths = 100}).figures.shortfall_hours.value();
  EXPECT_EQ(hours.value, 0);
  EXPECT_GT(hours.high, 0);
}

TEST(Resample, GivesTheSameDigitsOnAnyThreadsAndVectors) {
  std::mt19937 random(3);
  const RecordsScenario scenario = test::random_records(40, random);
  EXPECT_EQ(adequacy(scenario, {.method = kResample}).figures.unserved_kwh,
            adequacy(scenario, {.method = kResample, .run = {.device = "cpu:scalar", .threads = 1}})
                .figures.unserved_kwh);
}

/// The paper's chain as a simulation: each hour is that hour of any day, and levels of 100 Wh round down.
struct PaperChain {
  std::vector<double> demand_w;
  std::vector<double> wind_w;
  std::mt19937 random{5};

  PaperChain() {
    std::uniform_real_distribution<double> uniform(0, 1000);
    for (int hour = 0; hour < 24 * 20; ++hour) {
      demand_w.push_back(uniform(random) * (hour % 24 > 16 ? 1.6 : 0.7));
      wind_w.push_back(1.2 * uniform(random));
    }
  }

  [[nodiscard]] RecordsScenario scenario() const {
    return {.demand = test::measured(demand_w),
            .wind = test::measured(wind_w),
            .battery = Battery{.capacity_wh = 3000}};
  }

  int next(int level, std::size_t hour) {
    const std::size_t step = random() % 20 * 24 + hour;
    return std::min(
        level + static_cast<int>(std::floor((wind_w[step] - (level < 0 ? 0 : demand_w[step])) / 100)), 30);
  }
};

TEST(Chain, ShedsLoadAsASimulationOfItsAssumptionsDoes) {
  PaperChain paper;
  const Shedding shedding =
      adequacy(paper.scenario(), {.method = kChain, .quantum_kwh = 0.1, .classes = 1}).shedding.value();
  ASSERT_EQ(shedding.probability.size(), 31);
  for (const int start : {0, 8, 30}) {
    double sheds = 0;
    for (int day = 0; day < 20'000; ++day) {
      int level = start;
      for (std::size_t hour = 0; hour < 24 && level >= 0; ++hour) level = paper.next(level, hour);
      sheds += level < 0 ? 1 : 0;
    }
    EXPECT_TRUE(test::agrees(binomial_estimate(sheds, 20'000),
                             shedding.probability[static_cast<std::size_t>(start)]));
  }
}

TEST(Chain, HasTheLongRunOfASimulationUnderBothRules) {
  PaperChain paper;
  for (const Unmet unmet : {Unmet::kLost, Unmet::kCarried}) {
    std::array<double, 2> sums{};
    std::array<double, 2> squares{};
    for (int batch = 0, level = 15; batch < 100; ++batch) {
      std::array<double, 2> short_and_debt{};
      for (std::size_t hour = 0; hour < 4800; ++hour) {
        level = paper.next(unmet == Unmet::kLost ? std::max(level, 0) : level, hour % 24);
        short_and_debt[0] += level < 0 ? 1.0 / 4800 : 0;
        short_and_debt[1] += 0.1 * std::max(-level, 0) / 10;  // in kWh over 480 h
      }
      for (std::size_t i = 0; i < 2; ++i) {
        sums[i] += short_and_debt[i];
        squares[i] += short_and_debt[i] * short_and_debt[i];
      }
    }
    const Figures figures =
        adequacy(paper.scenario(), {.method = kChain, .quantum_kwh = 0.1, .classes = 1, .unmet = unmet})
            .figures;
    EXPECT_TRUE(
        test::agrees(mean_estimate(sums[0], squares[0], 100), value(figures.shortfall_time_fraction)));
    if (unmet == Unmet::kCarried) {
      EXPECT_TRUE(test::agrees(mean_estimate(sums[1], squares[1], 100), value(figures.unserved_kwh)));
    }
  }
}

TEST(Chain, ClassesSeeCalmsThatThePapersChainMisses) {
  // The wind is itself a Markov chain, which turns on or off once in 30 h.
  std::mt19937 random(6);
  std::vector<double> wind_w;
  for (bool blows = true; wind_w.size() < 96'000; blows = blows != (random() % 30 == 0))
    wind_w.push_back(blows ? 3000 : 0);
  const RecordsScenario scenario{.demand = ConstantDemand{1000},
                                 .wind = test::measured(wind_w),
                                 .battery = Battery{.capacity_wh = 15'000}};
  const Adequacy ours = adequacy(scenario, {.method = kChain, .quantum_kwh = 1});
  // With 1,600 calms, the replay's own error is about 4%.
  EXPECT_NEAR(value(ours.figures.shortfall_hours) / value(ours.replay.value().shortfall_hours), 1, 0.16);
  EXPECT_TRUE(ours.agrees);
  const Adequacy paper = adequacy(scenario, {.method = kChain, .quantum_kwh = 1, .classes = 1});
  EXPECT_FALSE(paper.agrees);
  EXPECT_THAT(paper.run.warnings, testing::Contains(HasSubstr("disagrees with the replay")));
}

TEST(Filters, MatchTheirDefinitionsOnSineWaves) {
  for (const double wave_h : {5.0, 24.0, 40.0, 9600.0}) {
    // The three variances by quadrature, over the phase and over one period.
    const double omega = 2 * std::numbers::pi / wave_h;
    Variances expected;
    for (int eighth = 0; eighth < 8; ++eighth) {
      const double phase = eighth * std::numbers::pi / 4;
      const auto integral = [&](double time_h) {
        return 3 * (std::cos(phase) - std::cos(omega * time_h + phase)) / omega;
      };
      const double mean = integral(24) / 24;
      expected.between += mean * mean / 8;
      for (int part = 0; part < 2400; ++part) {
        const double time_h = (part + 0.5) / 100;
        expected.within += std::pow(3 * std::sin(omega * time_h + phase) - mean, 2) / 8 / 2400;
        expected.charge += std::pow(integral(time_h) - mean * time_h, 2) / 8 / 2400;
      }
    }
    const Variances actual = filter(sine(7, 3, wave_h, 1, 9600), 1, 24);
    EXPECT_NEAR(actual.between, expected.between, 1e-9);
    EXPECT_NEAR(actual.within / expected.within, 1, 1e-4);
    EXPECT_NEAR(actual.charge / expected.charge, 1, 1e-4);
  }
}

TEST(Spectral, SizesTheStoreOfADailySineWave) {
  const RecordsScenario scenario{.demand = test::measured(sine(5000, 2000, 24, 1, 240)), .base = Base{5500}};
  const Figures figures = adequacy(scenario, {.method = kSpectral}).figures;
  EXPECT_NEAR(value(figures.store_kwh), 2 * 2 * 24 / (2 * std::numbers::pi), 1e-9);  // twice A/ω
  EXPECT_NEAR(value(figures.spilled_kwh), 0.5 * 240, 1e-9);
  EXPECT_EQ(value(figures.unserved_kwh), 0);
}

TEST(Adequacy, RefusesWhatAMethodCannotDo) {
  std::mt19937 random(7);
  const RecordsScenario scenario = test::random_records(10, random);
  const auto refusal = [&](const AdequacyOptions& options) {
    return test::refusal([&] { adequacy(scenario, options); });
  };
  EXPECT_THAT(refusal({.method = kResample}), HasSubstr("too short for blocks of 7 days"));
  EXPECT_THAT(refusal({.method = kSpectral, .period_h = 168}), HasSubstr("too short for a period"));
  EXPECT_THAT(refusal({.method = kChain, .classes = 16}), HasSubstr("too short"));
  EXPECT_THAT(refusal({.method = kChain, .quantum_kwh = 1e-9}), HasSubstr("the limit is 20000"));
  EXPECT_THAT(refusal({.classes = 1}), HasSubstr("--method chain"));
}

TEST(Spectral, MatchedPeriodsAreThoseWhoseSupplyIsNearestTheLoad) {
  // Calm and windy days take turns. Each has a sine about its mean, whose amplitude is that mean.
  std::vector<double> wind_w;
  for (int hour = 0; hour < 24 * 60; ++hour)
    wind_w.push_back((hour / 24 % 2 == 0 ? 1000 : 3000) * (1 + std::sin(2 * std::numbers::pi * hour / 24)));
  for (const double load_w : {1000, 3000, 9000}) {
    const Adequacy result =
        adequacy(RecordsScenario{.demand = ConstantDemand{load_w}, .wind = test::measured(wind_w)},
                 {.method = AdequacyMethod::kSpectral, .sized_on = SizedOn::kMatched});
    // The third filter gives A / ω for a sine of one period. A sum over hours has 2 sin(ω / 2) in place of ω.
    const double amplitude_kw = std::min(load_w, 3000.0) / 1000;
    EXPECT_NEAR(test::value(result.figures.store_kwh), amplitude_kw / std::sin(std::numbers::pi / 24), 1e-6);
  }
}

TEST(Spectral, TheReplaysFlowsBalanceItsTrace) {
  std::mt19937 random(3);
  const Adequacy result =
      adequacy(test::random_records(20, random), {.method = AdequacyMethod::kSpectral, .trace = true});
  const double base_w = 1000 * result.coverage.base_kwh / result.coverage.hours;
  double to_kwh = 0;
  double from_kwh = 0;
  for (const RecordedMoment& now : result.trace) {
    const double taken_kw =
        (now.wind_w + base_w - now.demand_w - now.spill_w + now.backup_w + now.shortfall_w) / 1000;
    (taken_kw > 0 ? to_kwh : from_kwh) += std::abs(taken_kw);
  }
  EXPECT_NEAR(test::value(result.replay.value().to_store_kwh), to_kwh, 1e-6);
  EXPECT_NEAR(test::value(result.replay.value().from_store_kwh), from_kwh, 1e-6);
  const Figures& own = result.figures;
  EXPECT_NEAR(test::value(own.to_store_kwh) - test::value(own.from_store_kwh), test::value(own.loss_kwh),
              1e-6);
}

TEST(Penetration, SetsTheBaseByThePeakOfWindAndSun) {
  RecordsScenario scenario{.demand = ConstantDemand{100},
                           .solar = test::measured({0, 500, 100}),
                           .wind = test::measured({700, 400, 0}),
                           .base = Base{.penetration = 0.75}};
  EXPECT_DOUBLE_EQ(adequacy(scenario).coverage.base_kwh, 3 * 0.3);  // 900 / (900 + 300)
  scenario.base.value().power_w = 5;
  EXPECT_THAT(test::refusal([&] { adequacy(scenario); }), testing::HasSubstr("contradicts"));
}

}  // namespace
}  // namespace windtail
