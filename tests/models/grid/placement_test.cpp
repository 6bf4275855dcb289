// The approximation by which `place` searches, and the guide where many lines are equally likely.
#include <gmock/gmock.h>

#include "core/checkpoint.hpp"
#include "models/grid/guide_table.hpp"
#include "models/grid/objective.hpp"
#include "models/grid/risk_approximation.hpp"
#include "support/grids.hpp"
#include "windtail/place.hpp"

namespace windtail::grid {
namespace {

/// Buses that each hang on the slack by a line of their own, and fluctuate by 1 MW.
GridScenario spokes(const std::vector<double>& ratings_mw) {
  GridScenario grid{.time = {.horizon_h = 24, .step_h = 0.05, .scheme = StepScheme::kExact},
                    .network = {{{0, true}}},
                    .injections = {.std_mw = {1}, .reversion_per_h = {1}}};
  for (std::int64_t bus = 1; const double rating_mw : ratings_mw) {
    grid.network.buses.push_back({bus});
    grid.network.lines.push_back({.from = 0, .to = bus++, .reactance_pu = 1, .rating_mw = rating_mw});
  }
  return grid;
}

TEST(RiskApproximation, IsWithinAFactorOfThreeOfAChainsExactRiskAtAnyRarity) {
  const double keep = std::exp(-0.05);
  for (const double limit : {4, 5, 6}) {
    const double exact = 2 * test::chain_probability(keep, 480, limit / std::sqrt(1 - keep * keep));
    const double found = RiskApproximation().of(GridModel(spokes({limit})), Threads(1));
    EXPECT_LT(std::abs(std::log(found / exact)), std::log(3)) << limit;
  }
}

TEST(RiskApproximation, IsOffByAboutTheSameFactorForEveryBattery) {
  RiskApproximation approximation;
  std::vector<double> factors;
  for (const double capacity_mwh : {0, 8, 16, 24}) {
    const GridScenario grid = with_capacities(spokes({3.6}), {capacity_mwh});
    const Estimate counted = risk(grid, {.method = Method::kCmc, .rel_error = 0.1}).probability;
    factors.push_back(approximation.of(GridModel(grid), Threads(1)) / counted.value);
  }
  EXPECT_LT(std::ranges::max(factors) / std::ranges::min(factors), 2.5);
}

class SearchObjective : public testing::Test {
 protected:
  SearchObjective() { grid.placement = {.total_mwh = 20, .block_mwh = 5}; }

  bool turns_steady(const RunOptions& run) {
    Budget budget(run);
    const questions::Device device({.device = "cpu"});
    const std::unique_ptr<Objective> objective = make_objective(grid, device, run, budget);
    objective->open_round({2, 2});
    return objective->is_steady();
  }

  GridScenario grid = spokes({4.1, 5});
};

TEST_F(SearchObjective, TakesTheApproximationOnlyAtARareRiskOfIndependentBuses) {
  EXPECT_TRUE(turns_steady({}));
  grid.injections.correlation = 0.3;
  EXPECT_FALSE(turns_steady({}));
  grid.injections.correlation = 0.0;
  grid.injections.std_mw = {1.5};
  EXPECT_FALSE(turns_steady({}));
}

TEST_F(SearchObjective, KeepsToTheWayOfACheckpointThatSimulatedOn) {
  const auto checkpoint = std::make_shared<Checkpoint>(Tallies{}, nullptr);
  checkpoint->within("seed 1")->put("verdict 2", {0, 0, 1e-3});
  EXPECT_FALSE(turns_steady({.checkpoint = checkpoint}));
}

TEST(GuideTable, GivesEachOfManyLinesItsModesAndOnlyItsOwnBus) {
  const GridGuideTable table =
      solve_table(GridModel(spokes(std::vector(10, 6.0))), Detail::kFine, Threads(1), Budget({}));
  ASSERT_EQ(table.settings.modes, 20);
  for (int bus = 0; bus < 10; ++bus) EXPECT_EQ(std::ranges::count(table.factor_buses, bus), 2);
  EXPECT_EQ(table.factor_buses.size(), 20);
}

TEST(GuideTable, GivesLinesInSeriesOneModeInEachDirection) {
  GridScenario grid = spokes({6, 6});
  grid.network.lines[1].from = 1;
  grid.injections.buses = {2};
  EXPECT_EQ(solve_table(GridModel(grid), Detail::kFine, Threads(1), Budget({})).settings.modes, 2);
}

}  // namespace
}  // namespace windtail::grid
