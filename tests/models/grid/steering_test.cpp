// Steered paths are unbiased on any grid, and `guided` relies on them only where their weights are even.
#include <gmock/gmock.h>

#include "core/statistics.hpp"
#include "estimate/steered.hpp"
#include "models/grid/steering.hpp"
#include "questions/experiment.hpp"
#include "support/grids.hpp"

namespace windtail::grid {
namespace {

/// Three buses in a row behind one line, which thus carries the sum of their injections and of a load.
GridScenario feeder(double limit_mw) {
  return {.time = {.horizon_h = 1, .step_h = 1, .scheme = StepScheme::kExact},
          .network = {{{0, true}, {.number = 1, .load_mw = 2}, {2}, {3}},
                      {{.from = 0, .to = 1, .reactance_pu = 0.1, .rating_mw = limit_mw},
                       {1, 2, 0.1},
                       {2, 3, 0.1}}},
          .injections = {.std_mw = {1, 2, 3}, .reversion_per_h = {50}}};
}

/// From steered paths alone, whatever a probe would think of them.
Estimate steered_estimate(const GridScenario& grid, std::uint32_t paths) {
  const WeightedSamplers samplers =
      questions::Device({.device = "cpu"}).samplers(SteeredGridModel::of(GridModel(grid)).value());
  double sum = 0;
  double squares = 0;
  for (const lanes::WeightedPath& path : samplers.front()->run_paths({7}, 0, paths)) {
    sum += path.weight;
    squares += double{path.weight} * path.weight;
  }
  return mean_estimate(sum, squares, paths);
}

TEST(Steering, GivesTheNormalTailOfCorrelatedInjectionsAtTheStartAndLater) {
  // The variance of the sum is 14, and twice 2 ρ12 + 3 ρ13 + 6 ρ23.
  const Matrix matrix{{1, 0.5, 0}, {0.5, 1, -0.5}, {0, -0.5, 1}};
  for (const auto& [correlation, variance] :
       std::vector<std::pair<std::variant<double, Matrix>, double>>{{0.0, 14}, {0.5, 25}, {matrix, 10}}) {
    const double limit_mw = 2 + 6 * std::sqrt(variance);
    const double each_step = normal_cdf(-6) + normal_cdf(-(limit_mw + 2) / std::sqrt(variance));
    GridScenario grid = feeder(limit_mw);
    grid.injections.correlation = correlation;
    for (const double steps : {1, 7}) {  // which forget all, and so are independent
      grid.time.horizon_h = steps;
      const Estimate found = steered_estimate(grid, 40'000);
      EXPECT_TRUE(test::agrees(found, steps * each_step)) << variance << " " << steps;
      EXPECT_LT(relative_error(found), 0.02);
    }
  }
}

TEST(Steering, AgreesWithCmcOnRandomGrids) {
  for (unsigned seed = 1; seed <= 12; ++seed) {
    GridScenario grid = test::busy_grid(4 + seed, seed);
    if (seed % 2 == 0) grid.injections.correlation = 0.3;
    if (seed % 3 == 0) grid.time = {.horizon_h = 18, .step_h = 1, .scheme = StepScheme::kExact};
    if (seed % 4 == 1) grid.injections.min_mw = {-6};
    if (seed % 5 == 0) grid.injections.initial = InjectionStart::kMean;
    const Estimate counted = risk(grid, {.paths = 60'000, .run = {.device = "cpu"}}).probability;
    EXPECT_TRUE(test::agrees(steered_estimate(grid, 10'000), counted.value, counted.std_error)) << seed;
  }
}

TEST(Steering, AimsAtNoLimitThatTheBoundsPutOutOfReach) {
  GridScenario grid = feeder(20);
  grid.injections.min_mw = {-5};  // the load and three of these make 17 MW
  const SteeredGridModel model = SteeredGridModel::of(GridModel(grid)).value();
  const GridSteering steering = model.step().steering;
  ASSERT_EQ(steering.aims_each, 2);
  EXPECT_EQ(steering.aims[0].log_factor, -kHuge);
  EXPECT_LT(steering.aims[1].flow_tilt, 0);
  grid.injections.max_mw = {5};
  EXPECT_FALSE(SteeredGridModel::of(GridModel(grid)));
}

TEST(Steering, CoversTheTruthAtALooseTarget) {
  GridScenario grid = feeder(24);
  grid.time.horizon_h = 10;
  const double truth = 10 * (normal_cdf(-22 / std::sqrt(14.0)) + normal_cdf(-26 / std::sqrt(14.0)));
  int covered = 0;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    const Estimate found = risk(grid, {.rel_error = 0.3, .run = {.seed = seed, .device = "cpu"}}).probability;
    covered += found.low <= truth && truth <= found.high ? 1 : 0;
  }
  EXPECT_GE(covered, 190 - 3 * std::sqrt(200 * 0.95 * 0.05));
}

TEST(Steering, SharesTheRiskAmongLinesByWeight) {
  GridScenario grid = feeder(0);
  grid.network = {{{0, true}, {1}, {2}},
                  {{.from = 0, .to = 1, .reactance_pu = 1, .rating_mw = 5},
                   {.from = 0, .to = 2, .reactance_pu = 1, .rating_mw = 5.5}}};
  grid.injections.std_mw = {1};
  const RiskResult result = risk(grid, {.method = Method::kGuided, .rel_error = 0.02});
  EXPECT_TRUE(test::agrees(result.lines.at(1).share, normal_cdf(-5.5) / (normal_cdf(-5) + normal_cdf(-5.5))));
}

TEST(Steering, GivesWayToSplittingWhereTheBatteriesMustFillSlowly) {
  GridScenario grid = feeder(8);
  grid.time = {.horizon_h = 40, .step_h = 0.1, .scheme = StepScheme::kExact};
  grid.injections.reversion_per_h = {2};
  const auto is_sound = [&] {
    Budget budget({});
    const questions::Experiment experiment(grid, questions::Device({.device = "cpu"}));
    return estimate::Steered(experiment.problem().steered(), {}, budget).is_sound();
  };
  EXPECT_TRUE(is_sound());
  grid.batteries = {{.capacity_wh = 1.5e8}};
  EXPECT_FALSE(is_sound());
  EXPECT_FALSE(risk(grid, {.method = Method::kGuided, .replicas = 30}).levels.empty());
}

}  // namespace

}  // namespace windtail::grid
