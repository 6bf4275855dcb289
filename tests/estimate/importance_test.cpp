// The options of splitting and importance functions on grids, on a chain with an exact answer.
#include "windtail/importance.hpp"

#include <gmock/gmock.h>

#include "lanes/score.hpp"
#include "support/sites.hpp"
#include "windtail/risk.hpp"

namespace windtail {
namespace {

using testing::HasSubstr;

constexpr double kKeep = 0.95;
constexpr int kSteps = 42;
constexpr double kThreshold = 10;

RiskResult split_chain(const SplittingOptions& splitting, Method method = Method::kFns) {
  return risk(test::chain_site(kKeep, kSteps, kThreshold),
              {.method = method, .rel_error = 0.1, .splitting = splitting});
}

Importance on_grid(ImportanceGrid grid) {
  return {ImportanceKind::kGrid, std::make_shared<const ImportanceGrid>(std::move(grid))};
}

struct FourAxes {
  static constexpr int kNoisyAxes = 3;
  static float coordinate(const float* state, int axis) { return state[axis]; }
  static float score(const float* /*state*/, std::int32_t /*step*/) { return -1; }
};

TEST(TableScore, IsExactForAMultilinearFunctionAndHeldBeyondItsNodes) {
  const auto formula = [](float step, float a, float b) { return 1 + step * a - 2 * b + a * b * step; };
  std::vector<float> values;
  for (const float step : {0.0F, 8.0F}) {
    for (const float a : {-1.0F, 0.0F, 1.0F}) {
      for (const float b : {2.0F, 4.0F}) values.push_back(formula(step, a, b));
    }
  }
  const lanes::TableScore score{{{0, 0.125F, 2, 6, true}, {}, {-1, 1, 3, 2, true}, {}, {2, 0.5F, 2, 1, true}},
                                values.data()};
  std::mt19937 random(1);
  std::uniform_real_distribution<float> anywhere(-2, 5);
  for (std::int32_t step = 0; step < 100; ++step) {
    const float state[] = {anywhere(random), anywhere(random), anywhere(random), anywhere(random)};
    EXPECT_NEAR(score(FourAxes{}, state, step % 12),
                formula(static_cast<float>(std::min(step % 12, 8)), std::clamp(state[1], -1.0F, 1.0F),
                        std::clamp(state[3], 2.0F, 4.0F)),
                1e-4);
  }
}

TEST(Splitting, StagesMultiplyToTheEstimateAndAddUpToItsSampling) {
  for (const Method method : {Method::kFns, Method::kFixedEffort, Method::kFixedSplitting}) {
    const RiskResult result = split_chain({.successes = 60}, method);
    double product = 1;
    std::uint64_t steps = result.set_up.path_steps;
    for (const Stage& stage : result.stages) {
      product *= stage.chance;
      steps += stage.path_steps;
    }
    EXPECT_NEAR(product / result.probability.value, 1, 1e-12);
    EXPECT_EQ(steps, result.run.path_steps);
    EXPECT_EQ(result.successes, 60);
    EXPECT_FALSE(result.stages.back().level);
  }
}

TEST(Splitting, KeepsToLevelsByHandAndToTheirChance) {
  const double exact = test::chain_probability(kKeep, kSteps, kThreshold);
  const RiskResult by_hand = split_chain({.levels = {-0.5, -0.25}}, Method::kAuto);
  EXPECT_EQ(by_hand.method, Method::kFns);
  EXPECT_THAT(by_hand.levels, testing::ElementsAre(-0.5, -0.25));
  EXPECT_TRUE(test::agrees(by_hand.probability, exact));

  const RiskResult halves = split_chain({.level_chance = 0.5, .pilot_successes = 400});
  EXPECT_NEAR(halves.stages.front().chance, 0.5, 4 * std::sqrt(0.25 / 800));
  EXPECT_TRUE(test::agrees(halves.probability, exact));
}

TEST(Splitting, RefusesOptionsThatCannotServe) {
  EXPECT_THAT(test::refusal([] { split_chain({.levels = {-0.2, -0.5}}); }), HasSubstr("must rise"));
  EXPECT_THAT(test::refusal([] { split_chain({.successes = 2}); }), HasSubstr("successes"));
  EXPECT_THAT(test::refusal([] { split_chain({.successes = 50}, Method::kGuided); }),
              HasSubstr("is for the methods"));
  EXPECT_THAT(
      test::refusal([] { risk(test::chain_site(kKeep, kSteps, 30), {.splitting = {.levels = {-0.01}}}); }),
      HasSubstr("none of the pilot's"));
}

TEST(Importance, APoorFunctionGivesTheRightValueAtAHigherCost) {
  const auto cost = [](const RiskResult& result) {
    return static_cast<double>(result.run.path_steps - result.set_up.path_steps) *
           std::pow(result.probability.std_error, 2);
  };
  const RiskResult table = split_chain({.importance = {ImportanceKind::kTable}});
  // It sees no difference between states once the demand has passed 2 W.
  const RiskResult poor = split_chain({.importance = on_grid({{{"demand_w", 0, 2, 2}}, {0, 1}})});
  for (const RiskResult& result : {table, poor}) {
    EXPECT_EQ(result.run.status, Status::kConverged);
    EXPECT_TRUE(test::agrees(result.probability, test::chain_probability(kKeep, kSteps, kThreshold)));
  }
  EXPECT_GT(cost(poor), 2 * cost(table));
}

TEST(Importance, TheOrderOfAGridsAxesDoesNotMatter) {
  const ImportanceAxis time{"time_h", 0, 40, 2};
  const ImportanceAxis demand{"demand_w", 0, 10, 3};
  EXPECT_EQ(split_chain({.importance = on_grid({{time, demand}, {0, 4, 9, -2, 3, 9}})}).probability,
            split_chain({.importance = on_grid({{demand, time}, {0, -2, 4, 3, 9, 9}})}).probability);
}

TEST(Importance, ThePapersFunctionIsWrittenAndReadBack) {
  const SiteScenario site = test::config("household.toml");
  const TabulateOptions options{{ImportanceKind::kPaper}, 20'000};
  const Tabulation written = tabulate_importance(site, options);
  const test::Scratch scratch;
  const ImportanceGrid grid =
      read_importance(scratch.write("paper.csv", to_csv(to_sheet(written, site, options))));
  ASSERT_EQ(grid.axes.size(), 3);
  EXPECT_THAT(grid.values, testing::Pointwise(testing::FloatNear(1e-6F), written.grid.values));
  // At the first node there is no wind and no charge, so (25) is the distance by the battery's power.
  EXPECT_NEAR(grid.values.front(), -(935 + grid.axes[1].from) / 935, 1e-5);
}

TEST(Importance, RefusesAFileByItsLineAndCause) {
  const test::Scratch scratch;
  const auto refusal = [&](const std::string& text) {
    return test::refusal(
        [&] { split_chain({.importance = parse_importance(scratch.write("own.csv", text).string())}); });
  };
  EXPECT_THAT(refusal("demand_w,importance\n0,1\n9,1\n"), HasSubstr("own.csv: importance: is 1 everywhere"));
  EXPECT_THAT(refusal("demand_w,importance\n0,1\n5,nan\n10,2\n"), HasSubstr("own.csv:3"));
  EXPECT_THAT(refusal("wind_m_s,importance\n0,1\n9,2\n"), HasSubstr("wind_m_s: is no axis"));
  EXPECT_THAT(refusal("demand_w,importance\n0,1\n"), HasSubstr("too few nodes"));
  EXPECT_THAT(refusal("time_h,demand_w,importance\n0,0,1\n0,1,2\n1,1,3\n"),
              HasSubstr("time_h = 1, demand_w = 0"));
  EXPECT_THAT(refusal("demand_w,importance\n0,1\n1,2\n1,3\n"), HasSubstr("own.csv:4: is a second row"));
  EXPECT_THAT(refusal("demand_w,importance\n0,1\n1,2\n5,3\n"), HasSubstr("evenly spaced"));
  EXPECT_THAT(refusal("time_h,importance\n0,1\n50,2\n"), HasSubstr("does not rise where the paths go"));
  EXPECT_THAT(refusal("# windtail importance function: format 2\ndemand_w,importance\n0,1\n9,2\n"),
              HasSubstr("is of format 2"));
}

}  // namespace
}  // namespace windtail
