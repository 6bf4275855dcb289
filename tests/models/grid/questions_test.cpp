// Risks, shares, bad days and placements of grids.
#include <gmock/gmock.h>

#include "models/grid/annealing.hpp"
#include "questions/experiment.hpp"
#include "support/grids.hpp"
#include "windtail/place.hpp"
#include "windtail/simulate.hpp"

namespace windtail {
namespace {

/// A star whose lines each carry x' = 0.9 x + z from x = 0, and can overload in one direction only.
GridScenario star(const std::vector<double>& headroom_mw, int steps) {
  constexpr double kLoadMw = 30;
  GridScenario grid{
      .time = {static_cast<double>(steps), 1},
      .network = {{{0, true}}},
      .injections = {.std_mw = {std::sqrt(5.0)}, .reversion_per_h = {0.1}, .initial = InjectionStart::kMean}};
  for (std::int64_t bus = 1; const double headroom : headroom_mw) {
    grid.network.buses.push_back({.number = bus, .load_mw = kLoadMw});
    grid.network.lines.push_back(
        {.from = 0, .to = bus++, .reactance_pu = 0.1, .rating_mw = kLoadMw + headroom});
  }
  return grid;
}

TEST(GridRisk, EveryMethodFindsTheExactAnswer) {
  for (const Method method :
       {Method::kCmc, Method::kFns, Method::kFixedEffort, Method::kFixedSplitting, Method::kGuided})
    EXPECT_TRUE(test::agrees(risk(star({7}, 42), {.method = method, .rel_error = 0.02}).probability,
                             test::chain_probability(0.9, 42, 7)))
        << method;
}

TEST(GridRisk, AutoReachesTheFarTail) {
  GridScenario grid = star({36}, 200);
  grid.injections.reversion_per_h = {0.01};
  grid.injections.std_mw = {std::sqrt(50.0)};
  grid.network.buses[1].load_mw += 100;
  grid.network.lines[0].rating_mw = 166;
  const RiskResult result = risk(grid, {.rel_error = 0.1});
  EXPECT_EQ(result.method, Method::kGuided);
  EXPECT_TRUE(test::agrees(result.probability, test::chain_probability(0.99, 200, 36)));
}

TEST(GridRisk, AutoSteersOrElseCountsAnOverloadThatComesWithoutWarning) {
  GridScenario grid = star({4}, 20);
  grid.injections.reversion_per_h = {1};
  grid.injections.std_mw = {std::sqrt(0.5)};
  estimate::Problem problem = questions::Experiment(grid, questions::Device({.device = "cpu"})).problem();
  for (const Method expected : {Method::kGuided, Method::kCmc}) {
    const RiskResult result = estimate::risk(problem, {.rel_error = 0.1});
    EXPECT_EQ(result.method, expected);
    EXPECT_THAT(result.levels, testing::IsEmpty());
    EXPECT_TRUE(test::agrees(result.probability, test::chain_probability(0, 20, 4)));
    problem.steered = nullptr;
  }
}

TEST(GridRisk, SplittingOnTheGuidesScoreFindsTheExactAnswer) {
  estimate::Problem problem =
      questions::Experiment(star({7}, 42), questions::Device({.device = "cpu"})).problem();
  problem.steered = nullptr;
  const RiskResult result = estimate::risk(problem, {.method = Method::kGuided, .rel_error = 0.02});
  EXPECT_FALSE(result.levels.empty());
  EXPECT_TRUE(test::agrees(result.probability, test::chain_probability(0.9, 42, 7)));
}

TEST(GridRisk, IndependentLinesShareItByTheirOwnChances) {
  const double first = test::chain_probability(0.9, 42, 8);
  const double second = test::chain_probability(0.9, 42, 7.5);
  for (const Method method : {Method::kCmc, Method::kFns, Method::kGuided}) {
    const RiskResult result = risk(star({8, 7.5, 90}, 42), {.method = method, .rel_error = 0.02});
    ASSERT_EQ(result.lines.size(), 2);
    EXPECT_EQ(result.lines.front().line, "0-2");
    EXPECT_TRUE(test::agrees(result.lines.front().share, second / (first + second), first)) << method;
    EXPECT_NEAR(result.lines.front().share.value + result.lines.back().share.value, 1, 1e-9);
  }
}

TEST(GridRisk, GuidedAgreesWithCmcOnRandomGrids) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    GridScenario grid = test::busy_grid(3 + 4 * seed, seed);
    grid.injections.correlation = seed % 2 == 0 ? 0 : 0.03;
    const Estimate crude = risk(grid, {.paths = 200'000}).probability;
    EXPECT_TRUE(test::agrees(risk(grid, {.method = Method::kGuided, .replicas = 40}).probability, crude.value,
                             crude.std_error))
        << seed;
  }
}

TEST(GridRisk, ALineThatNothingReachesIsAnImpossibleEvent) {
  GridScenario grid = star({5, 5}, 10);
  grid.injections.buses = {1};
  grid.limits = std::vector<LineLimit>{{"2-0", 31}};
  const RiskResult result = risk(grid);
  EXPECT_EQ(result.probability.value, 0);
  EXPECT_EQ(result.run.status, Status::kConverged);
}

TEST(GridDays, ThoseGivenTheEventHaveItWhenPlainOnesDo) {
  const auto mean_time = [](const SimulateOptions& options) {
    const GridPaths days = simulate(star({6}, 30), options).grid.value();
    std::array<double, 3> sums{};
    for (const auto& day : days.paths) {
      const auto hit = std::ranges::find(day, true, &GridMoment::event);
      EXPECT_TRUE(hit != day.end() || !options.given_event);
      if (hit != day.end()) sums = {sums[0] + 1, sums[1] + hit->time_h, sums[2] + hit->time_h * hit->time_h};
    }
    return Estimate{sums[1] / sums[0],
                    std::sqrt((sums[2] / sums[0] - std::pow(sums[1] / sums[0], 2)) / sums[0])};
  };
  const Estimate plain = mean_time({.paths = 20'000});
  EXPECT_TRUE(test::agrees(mean_time({.paths = 500, .given_event = true}), plain.value, plain.std_error));
}

/// Knows the risk exactly: each bus adds exp(need - blocks).
class KnowingObjective final : public grid::Objective {
 public:
  double open_round(const grid::Blocks& current) override { return risk(current, 1); }
  double risk(const grid::Blocks& blocks, double /*bar*/) override {
    return std::exp(9.0 - blocks[0]) + std::exp(3.0 - blocks[1]) + std::exp(0.0 - blocks[2]);
  }
  void accept() override {}
  bool go_on(const PlaceStep& /*step*/) override { return true; }
};

TEST(Annealing, FindsAKnownMinimumAndKeepsTheTotal) {
  KnowingObjective objective;
  for (std::uint64_t seed = 1; seed <= 10; ++seed)
    EXPECT_THAT(grid::anneal({30, 1}, {0, 0, 30}, objective, seed).visited.back().second,
                testing::ElementsAre(15, 9, 6));
}

TEST(Place, MovesStorageToTheWeakLineAndReportsAFreshEstimate) {
  for (const double headroom_mw : {5.0, 6.0}) {  // the second is too rare to count
    GridScenario grid = star({90, headroom_mw, 90}, 16);
    grid.placement = {.total_mwh = 150, .block_mwh = 25, .temperature = 0.2, .max_iterations = 40};
    const Placing result = place(grid, {.rel_error = 0.15});
    EXPECT_THAT(result.initial_capacity_mwh, testing::Each(50));
    EXPECT_THAT(result.capacity_mwh, testing::ElementsAre(0, 150, 0));
    const Estimate crude = risk(with_capacities(grid, result.capacity_mwh), {.paths = 4'000'000}).probability;
    EXPECT_TRUE(test::agrees(result.probability, crude.value, crude.std_error));
    EXPECT_LT(result.probability.high, result.initial_probability.low);
  }
}

}  // namespace
}  // namespace windtail
