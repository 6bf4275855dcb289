// A farm's fit beside its records: correlations, distributions, and a store run through both.
#include "models/farm/checks.hpp"

#include <gmock/gmock.h>

#include "support/farms.hpp"
#include "windtail/passage.hpp"

namespace windtail::farm {
namespace {

using testing::HasSubstr;

/// One turbine of 100 kW, hourly. In each six days it stands for three, and its output in them is `calm_kw`.
FarmRecords calm_spells(double calm_kw) {
  FarmRecords records{.turbine_names = {"a"}, .power_kw = {{}}, .step_s = 3600};
  for (std::int64_t hour = 0; hour < std::int64_t{1440} * 6; ++hour) {
    records.time_s.push_back(3600 * hour);
    records.power_kw[0].push_back(hour % 144 < 72 ? calm_kw : 100);
  }
  return records;
}

TEST(StoreReplay, CountsTheStartsFromWhichACalmDrainsTheStore) {
  // 95 kWh last 9.5 h at 10 kW. So a start from 14 h before a calm to its hour 62 runs empty within a day.
  const Output output = total_of(calm_spells(0));
  const StoreReplay replay(output, 10'000, {.capacity_wh = 95'000}, 24);
  const std::vector<Estimate> shares = replay.empty_by({9.4, 9.6, 24}, 95'000);
  const auto windows = static_cast<double>(replay.windows());
  EXPECT_EQ(replay.separate_windows(), 360);
  EXPECT_EQ(shares[0].value, 0);
  EXPECT_DOUBLE_EQ(shares[1].value, 60 * 63 / windows);
  EXPECT_DOUBLE_EQ(shares[2].value, (60 * 63 + 59 * 14) / windows);
}

TEST(StoreReplay, NeverCrossesAGap) {
  const Output output{{0, 3600, 7200, 14'400, 18'000}, {0, 0, 0, 0, 0}, 3600};
  EXPECT_EQ(StoreReplay(output, 1, {.capacity_wh = 1}, 2).windows(), 3);
  EXPECT_EQ(StoreReplay(output, 1, {.capacity_wh = 1}, 4).windows(), 0);
}

TEST(FarmChecks, OnlyAHiddenStateCorrelatesTheTurbines) {
  const FarmRecords records = test::draw_records(test::two_weathers(3), 20'000, 1);
  const FarmFit plain = fit_farm(records, {.rated_kw = 100, .levels = 3, .max_hidden = 1});
  const FarmFit hidden =
      fit_farm(records, {.rated_kw = 100, .levels = 3, .min_hidden = 2, .max_hidden = 2, .starts = 4});
  // The records remember about ten steps, so they are worth 2,000 independent ones.
  const double tolerance = 4 / std::sqrt(2000);
  EXPECT_GT(hidden.correlations.measured[0][1], 0.4);
  EXPECT_NEAR(hidden.correlations.modelled[0][1], hidden.correlations.measured[0][1], tolerance);
  EXPECT_NEAR(plain.correlations.modelled[0][1], 0, tolerance);
  EXPECT_THAT(hidden.distribution.modelled,
              testing::Pointwise(testing::DoubleNear(tolerance / 2), hidden.distribution.measured));
  EXPECT_TRUE(hidden.store_test.value().passes);
}

TEST(FarmChecks, AicTakesTheLeastAic) {
  const FarmRecords records = test::draw_records(test::two_weathers(2), 150, 1);
  const auto fit_by = [&](Criterion criterion) {
    return fit_farm(records,
                    {.rated_kw = 100, .levels = 3, .max_hidden = 2, .starts = 4, .criterion = criterion});
  };
  const FarmFit by_aic = fit_by(Criterion::kAic);
  EXPECT_TRUE(std::ranges::is_sorted(by_aic.candidates, {}, &FarmScore::aic));
  EXPECT_EQ(by_aic.score.hidden, by_aic.candidates.front().hidden);
  EXPECT_GE(by_aic.score.hidden, fit_by(Criterion::kBic).score.hidden);
}

TEST(FarmChecks, LevelsThatRoundACalmUpFailTheTestAndPassageWarns) {
  // Three levels take 30 kW for 50, which meets a demand of 45.
  const auto records = std::make_shared<const FarmRecords>(calm_spells(30));
  const FarmFit coarse = fit_farm(*records, {.rated_kw = 100, .levels = 3, .max_hidden = 1, .demand_kw = 45});
  EXPECT_FALSE(coarse.store_test.value().passes);
  const StoreTest& better = coarse.recommended.value();
  ASSERT_TRUE(better.passes);
  const FarmFit fine = fit_farm(*records, {.rated_kw = 100,
                                           .levels = better.levels,
                                           .min_hidden = better.hidden,
                                           .max_hidden = better.hidden,
                                           .kind = better.kind,
                                           .demand_kw = 45});
  EXPECT_TRUE(fine.store_test.value().passes);

  const auto beside_records = [&](const Farm& farm) {
    return passage(
        FluidScenario{24, FarmSupply{farm, 45'000}, {}, Battery{.capacity_wh = 2e5, .initial_fraction = 1}},
        {.scheme = Scheme::kMc, .paths = 4000, .records = records});
  };
  const Passage hopeful = beside_records(coarse.farm);
  EXPECT_EQ(hopeful.run.status, Status::kUntrusted);
  EXPECT_THAT(hopeful.run.warnings.back(), HasSubstr("too hopeful"));
  EXPECT_TRUE(beside_records(fine.farm).replay.value().agrees);
  EXPECT_THAT(test::refusal([&] { beside_records(test::two_weathers(2)); }), HasSubstr("has 1 turbines"));
}

}  // namespace
}  // namespace windtail::farm
