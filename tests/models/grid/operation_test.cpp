// Grids as operators have them: the scheme of a step, bounds, changed limits and outages.
#include <gmock/gmock.h>

#include "core/statistics.hpp"
#include "models/grid/model.hpp"
#include "support/grids.hpp"
#include "windtail/simulate.hpp"
#include "windtail/sweep.hpp"

namespace windtail::grid {
namespace {

using testing::HasSubstr;

/// One injection with a deviation of 1 MW, behind a line of 2 MW.
GridScenario spur(double horizon_h, double reversion_per_h, StepScheme scheme) {
  return {.time = {.horizon_h = horizon_h, .step_h = 1, .scheme = scheme},
          .network = {{{0, true}, {1}}, {{.from = 0, .to = 1, .reactance_pu = 0.1, .rating_mw = 2}}},
          .injections = {.std_mw = {1}, .reversion_per_h = {reversion_per_h}}};
}

/// The mean product of two buses' injections at the last step of 4,000 paths.
double last_covariance(const GridScenario& grid, std::size_t a, std::size_t b) {
  const Simulation days = simulate(grid, {.paths = 4000});
  double sum = 0;
  for (const std::vector<GridMoment>& path : days.grid.value().paths)
    sum += double{path.back().injection_mw.at(a)} * path.back().injection_mw.at(b);
  return sum / 4000;
}

TEST(StepScheme, TheExactStepKeepsTheVarianceThatEulersInflates) {
  const double tolerance = 4 * std::sqrt(2.0 / 4000);
  EXPECT_NEAR(last_covariance(spur(30, 0.8, StepScheme::kExact), 0, 0), 1, tolerance);
  EXPECT_NEAR(last_covariance(spur(30, 0.8, StepScheme::kEuler), 0, 0) * (1 - 0.8 / 2), 1, tolerance);
}

TEST(StepScheme, AnExactStepMayBeLongEnoughToForgetAll) {
  const RiskResult result = risk(spur(5, 100, StepScheme::kExact), {.rel_error = 0.01});
  EXPECT_TRUE(test::agrees(result.probability, 1 - std::pow(1 - 2 * normal_cdf(-2), 5)));
  EXPECT_THAT(result.run.warnings, testing::IsEmpty());
  EXPECT_THAT(test::refusal([] { risk(spur(5, 100, StepScheme::kEuler)); }),
              testing::AllOf(HasSubstr("time.step_h"), HasSubstr("time.scheme")));
}

TEST(StepScheme, ExactProcessesKeepTheCorrelationOfContinuousOnes) {
  GridScenario grid = spur(20, 0, StepScheme::kExact);
  grid.network.buses.push_back({2});
  grid.network.lines.push_back({.from = 0, .to = 2, .reactance_pu = 0.1});
  grid.injections = {.std_mw = {1}, .reversion_per_h = {0.5, 20}, .correlation = 0.9};
  EXPECT_NEAR(last_covariance(grid, 0, 1), 0.9 * 2 * std::sqrt(0.5 * 20) / 20.5, 4 * std::sqrt(1.1 / 4000));
}

TEST(StepScheme, EulerWarnsOnlyWhereItMattersAndStillConverges) {
  const RunReport coarse = risk(spur(5, 0.5, StepScheme::kEuler)).run;
  EXPECT_THAT(coarse.warnings,
              testing::ElementsAre(testing::AllOf(HasSubstr("33%"), HasSubstr("time.scheme"))));
  EXPECT_EQ(coarse.status, Status::kConverged);
  EXPECT_THAT(risk(spur(5, 0.02, StepScheme::kEuler)).run.warnings, testing::IsEmpty());
}

TEST(Bounds, OneOfThemLeavesTheOtherTail) {
  GridScenario grid = spur(1, 1, StepScheme::kExact);
  grid.injections.min_mw = {-1.5};
  EXPECT_TRUE(test::agrees(risk(grid, {.rel_error = 0.02}).probability, normal_cdf(-2)));
}

TEST(Bounds, BothCanPutTheEventOutOfReach) {
  GridScenario grid = spur(10, 1, StepScheme::kExact);
  grid.injections.min_mw = {-1.9};
  grid.injections.max_mw = {1.9};
  const RiskResult result = risk(grid);
  EXPECT_EQ(result.probability.value, 0);
  EXPECT_THAT(result.run.warnings, testing::ElementsAre(HasSubstr("within their bounds")));
  grid.injections.max_mw = {2.1};
  EXPECT_FALSE(GridModel(grid).event_is_impossible());
}

TEST(Bounds, OneOnTheWrongSideOfTheMeanIsRefused) {
  GridScenario grid = spur(1, 1, StepScheme::kExact);
  grid.injections.min_mw = {0.5};
  EXPECT_THAT(test::refusal([&] { risk(grid); }),
              HasSubstr("injections.min_mw: 0.5 is above the mean of 0 at bus 1"));
  grid.injections = {.std_mw = {1}, .reversion_per_h = {1}, .max_mw = {-1}};
  EXPECT_THAT(test::refusal([&] { risk(grid); }), HasSubstr("injections.max_mw: -1 is below"));
}

TEST(Limits, AnOverrideComesAfterTheFactorOnTheRatings) {
  GridScenario grid = spur(1, 1, StepScheme::kExact);
  grid.network.lines.push_back(grid.network.lines.front());
  grid.rating_factor = 1.5;
  grid.overrides = {{"1-0#2", 7}};
  const GridModel model(grid);
  EXPECT_THAT(model.lines(), testing::ElementsAre(testing::Field(&LimitedLine::limit_mw, 3),
                                                  testing::Field(&LimitedLine::limit_mw, 7)));
  grid.overrides = {{"1-5", 7}};
  EXPECT_THAT(test::refusal([&] { risk(grid); }),
              HasSubstr("network.override_mw: the network has no line 1-5"));
  grid.limits = 5.0;
  EXPECT_THAT(test::refusal([&] { risk(grid); }), HasSubstr("network.rating_factor"));
}

TEST(Limits, AnOverloadedBaseCaseNamesItsLinesAndTheKeys) {
  GridScenario grid = spur(1, 1, StepScheme::kExact);
  grid.network.lines.push_back({.from = 0, .to = 1, .reactance_pu = 0.1, .rating_mw = 2.5});
  grid.network.buses.back().load_mw = 6.1;
  EXPECT_THAT(test::refusal([&] { risk(grid); }),
              testing::AllOf(HasSubstr("line 0-1#1, with 3.05 MW"), HasSubstr("line 0-1#2"),
                             HasSubstr("override_mw"), HasSubstr("rating_factor above 1.53")));
}

TEST(Outages, GiveTheFlowsOfTheNetworkWithoutThatLine) {
  int compared = 0;
  for (unsigned seed = 1; seed <= 10; ++seed) {
    GridScenario grid = test::busy_grid(12, seed);
    grid.limits = 1e6;
    const std::size_t off = 11 + seed % 4;  // the lines before these make a tree
    grid.out_of_service = {line_names(grid.network).at(off)};
    Network without = grid.network;
    without.lines.erase(without.lines.begin() + static_cast<std::ptrdiff_t>(off));
    std::vector<double> injections_mw;
    for (const Bus& bus : without.buses)
      injections_mw.push_back(bus.generation_mw - bus.load_mw - bus.shunt_mw);
    const std::vector<double> expected_mw = test::direct_flows_mw(without, injections_mw, true);

    const GridModel model(grid);
    ASSERT_EQ(model.lines().size(), expected_mw.size());
    for (std::size_t i = 0; i < expected_mw.size(); ++i, ++compared) {
      EXPECT_NEAR(model.lines()[i].base_mw, expected_mw[i], 1e-8) << seed;
      EXPECT_EQ(model.lines()[i].index, i < off ? i : i + 1);
    }
  }
  EXPECT_GT(compared, 100);
}

TEST(Outages, OfOneOfTwoCircuitsDoubleTheOthersFlow) {
  GridScenario grid = spur(1, 1, StepScheme::kExact);
  grid.network.lines.push_back(grid.network.lines.front());
  grid.out_of_service = {"0-1#1"};
  const RiskResult result = risk(grid, {.rel_error = 0.02});
  EXPECT_TRUE(test::agrees(result.probability, 2 * normal_cdf(-2)));
  EXPECT_EQ(result.lines.at(0).line, "0-1#2");
  grid.out_of_service = {"0-1"};
  EXPECT_THAT(test::refusal([&] { risk(grid); }),
              HasSubstr("network.out_of_service: the outage of 0-1#1, 0-1#2 makes an island of bus 1"));
}

TEST(Outages, ASweepOverAllNamesThoseThatCannotRun) {
  const ScenarioSource source = ScenarioSource({test::config_file("grid-example3.toml")})
                                    .with("network.base_flow", "true")
                                    .with("network.limit_mw", 235);
  const std::vector<Variation> each_line{parse_variation("network.out_of_service=all")};
  std::vector<SkippedDesign> skipped;
  EXPECT_EQ(designs(source, each_line, skipped).size(), 19);
  ASSERT_EQ(skipped.size(), 1);
  EXPECT_EQ(skipped.front().reason, "the outage of 7-8 makes an island of bus 8");

  // The slack's 219 MW leave by two lines, so each alone carries all of it.
  skipped.clear();
  designs(source.with("network.limit_mw", 218), each_line, skipped);
  EXPECT_THAT(skipped.at(0).reason, HasSubstr("the outage of 1-2 overloads line 1-5, with 219 MW"));
  EXPECT_THAT(test::refusal([&] { designs(source, each_line); }), HasSubstr("island"));
  EXPECT_THAT(
      test::refusal([&] { designs(source, {parse_variation("network.out_of_service=7-8")}, skipped); }),
      HasSubstr("island"));
  EXPECT_THAT(
      test::refusal([&] { designs(source, {parse_variation("network.out_of_service=1-2,1-9")}, skipped); }),
      HasSubstr("no line 1-9"));
}

}  // namespace

}  // namespace windtail::grid
