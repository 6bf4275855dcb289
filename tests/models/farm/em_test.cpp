// The hidden Markov model against brute force, and against farms whose parameters are known.
#include "models/farm/em.hpp"

#include <gmock/gmock.h>

#include "support/farms.hpp"

namespace windtail {
namespace {

using testing::HasSubstr;

farm::Hmm random_model(const farm::Observations& seen, std::size_t hidden, std::mt19937& random) {
  farm::Hmm model{test::random_law(hidden, random)};
  for (std::size_t state = 0; state < hidden; ++state) {
    model.transitions.push_back(test::random_law(hidden, random));
    std::vector<double>& cells = model.cells.emplace_back();
    while (cells.size() < seen.cells())
      std::ranges::copy(test::random_law(seen.levels, random), std::back_inserter(cells));
  }
  return model;
}

TEST(Em, GivesTheLikelihoodOfASumOverAllHiddenPaths) {
  const std::vector<std::vector<std::size_t>> levels{{0, 1, 2, 2, 1, 0, 0, 2}, {1, 1, 2, 0, 1, 1, 0, 1}};
  FarmRecords records{.turbine_names = {"a", "b"}, .time_s = {0, 1, 2, 3, 4, 9, 10, 11}, .step_s = 1};
  for (const std::vector<std::size_t>& row : levels) records.power_kw.emplace_back(row.begin(), row.end());
  std::mt19937 random(1);
  for (const FarmKind kind : {FarmKind::kSeparate, FarmKind::kTied}) {
    const farm::Observations seen = farm::observe(records, {.rated_kw = 2, .levels = 3, .kind = kind});
    farm::Hmm model = random_model(seen, 3, random);
    const std::function<double(std::size_t, std::size_t, const std::vector<double>&)> from =
        [&](std::size_t record, std::size_t last, const std::vector<double>& law) {
          double sum = 0;
          for (std::size_t state = 0; state < 3; ++state) {
            double chance = law[state];
            for (std::size_t turbine = 0; turbine < 2; ++turbine)
              chance *= model.cells[state][turbine % seen.tables * 9 + levels[turbine][record] * 3 +
                                           levels[turbine][record + 1]];
            sum += chance * (record + 1 == last ? 1 : from(record + 1, last, model.transitions[state]));
          }
          return sum;
        };
    const double expected = std::log(from(0, 4, model.initial) * from(5, 7, model.initial));
    EXPECT_NEAR(farm::em_step(model, seen), expected, 1e-12);
  }
}

TEST(Em, NeverLowersTheLikelihood) {
  const FarmRecords records = test::draw_records(test::two_weathers(3), 600, 2);
  std::mt19937 random(3);
  for (const FarmKind kind : {FarmKind::kSeparate, FarmKind::kTied, FarmKind::kTotal}) {
    const farm::Observations seen = farm::observe(records, {.rated_kw = 100, .levels = 3, .kind = kind});
    for (const std::size_t hidden : {2U, 5U, 7U, 13U}) {
      farm::Hmm model = random_model(seen, hidden, random);
      double before = -HUGE_VAL;
      for (int step = 0; step < 40; ++step) {
        const double now = farm::em_step(model, seen);
        ASSERT_GE(now, before - 1e-9);
        before = now;
      }
    }
  }
}

TEST(FitFarm, RecoversKnownParametersAndTheirNumber) {
  const Farm truth = test::two_weathers(6);
  const FarmFit fit =
      fit_farm(test::draw_records(truth, 20'000, 4), {.rated_kw = 100, .levels = 3, .max_hidden = 3});
  ASSERT_EQ(fit.score.hidden, 2);
  EXPECT_EQ(fit.score.parameters, 3 + 2 * 3 * 2);
  const std::size_t calm = fit.farm.level_transitions[1][0] > fit.farm.level_transitions[4][0] ? 0 : 1;
  // Each row is seen 5,000 times or more, so four standard errors are under 0.03.
  for (std::size_t state = 0; state < 2; ++state) {
    EXPECT_NEAR(fit.farm.hidden_transitions[state ^ calm][calm], truth.hidden_transitions[state][0], 0.03);
    for (std::size_t level = 0; level < 3; ++level)
      EXPECT_THAT(fit.farm.level_transitions[3 * (state ^ calm) + level],
                  testing::Pointwise(testing::DoubleNear(0.03), truth.level_transitions[3 * state + level]));
  }
  for (const FarmQuantile& quantile : fit.quantiles) EXPECT_NEAR(quantile.modelled, quantile.binned, 0.015);
}

TEST(FitFarm, StaysFiniteWithManyTurbinesAndLevelsNeverSeen) {
  const FarmFit fit = fit_farm(test::draw_records(test::two_weathers(900), 40, 5),
                               {.rated_kw = 200, .levels = 9, .min_hidden = 2, .max_hidden = 2});
  EXPECT_TRUE(std::isfinite(fit.score.log_likelihood));
  for (const std::vector<double>& row : fit.farm.level_transitions)
    EXPECT_NEAR(std::reduce(row.begin(), row.end()), 1, 1e-6);
}

TEST(FitFarm, RefusesPowersInTheWrongUnitAndRecordsWithoutATransition) {
  FarmRecords records = test::draw_records(test::two_weathers(2), 50, 6);
  EXPECT_THAT(test::refusal([&] { fit_farm(records, {.rated_kw = 0.1}); }), HasSubstr("the unit"));
  records.step_s /= 2;
  EXPECT_THAT(test::refusal([&] { fit_farm(records, {.rated_kw = 100}); }), HasSubstr("no transition"));
}

}  // namespace
}  // namespace windtail
