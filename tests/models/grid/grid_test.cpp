// The DC network and the grid's step, against a direct solve and closed forms.
#include <gmock/gmock.h>

#include "support/grids.hpp"
#include "windtail/simulate.hpp"

namespace windtail {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;

std::vector<double> dispatch_mw(const Network& network) {
  std::vector<double> injections;
  for (const Bus& bus : network.buses) injections.push_back(bus.generation_mw - bus.load_mw - bus.shunt_mw);
  return injections;
}

TEST(Network, GivesTheFlowsOfADirectSolve) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    std::mt19937 random(seed);
    const Network network = test::random_network(3 + 2 * seed, random);
    EXPECT_THAT(base_flows_mw(network),
                Pointwise(DoubleNear(1e-8), test::direct_flows_mw(network, dispatch_mw(network), true)));
    std::vector<double> unit(network.buses.size());
    unit[seed] = 1;
    EXPECT_THAT(distribution_factors(network, network.buses[seed].number),
                Pointwise(DoubleNear(1e-10), test::direct_flows_mw(network, unit, false)));
  }
}

TEST(Network, HasThePublishedFactorsOfIeee14) {
  const Network network = read_network(test::config_file("ieee14.m"));
  for (std::int64_t bus = 2; const double factor : {-0.8380, -0.7465, -0.6675, -0.6106})
    EXPECT_NEAR(distribution_factors(network, bus++).front(), factor, 5e-5);
  EXPECT_NEAR(base_flows_mw(network).front(), 147.84, 0.005);
}

TEST(Network, RefusesWhatHasNoSolutionByName) {
  const auto refusal = [](std::vector<Line> lines) {
    return test::refusal([&] { base_flows_mw({{{1, true}, {2}, {3}}, lines}); });
  };
  EXPECT_THAT(refusal({{1, 2, 0.1}}), HasSubstr("bus 3 is on an island without a slack"));
  EXPECT_THAT(refusal({{1, 2, 0.1}, {2, 3, 0}}), HasSubstr("line 2-3 has zero reactance"));
  EXPECT_THAT(refusal({{1, 2, 0.1}, {2, 4, 0.1}}), HasSubstr("no bus 4"));
  EXPECT_THAT(refusal({{1, 2, 0.1}, {2, 3, 0.1}, {3, 2, -0.1}}), HasSubstr("reactances cancel"));
}

/// Small networks use the PTDF, and larger ones the factors.
TEST(Grid, FlowsAreThoseOfWhatTheBatteriesLeave) {
  for (const std::size_t buses : {4U, 15U, 60U}) {
    GridScenario grid = test::busy_grid(buses, 1);
    grid.injections.buses = injection_buses(grid);
    grid.injections.buses.erase(grid.injections.buses.begin() + 1);  // one bus only passes power on
    std::ranges::reverse(grid.injections.buses);
    grid.injections.std_mw = {5};
    grid.injections.reversion_per_h = {1};
    grid.batteries = {{.capacity_wh = 3e6, .power_w = 4e6}};
    const GridPaths days = simulate(grid, {.paths = 2}).grid.value();
    const std::vector<GridMoment>& day = days.paths.back();
    for (std::size_t step = 0; step + 1 < day.size(); ++step) {
      std::vector<double> injections = dispatch_mw(grid.network);
      for (std::size_t i = 0; i < days.buses.size(); ++i) {
        const double stored_mw = (day[step + 1].charge_mwh[i] - day[step].charge_mwh[i]) / grid.time.step_h;
        EXPECT_LE(std::abs(stored_mw), 4.0001);
        injections[static_cast<std::size_t>(days.buses[i] / 7)] += day[step].injection_mw[i] - stored_mw;
      }
      const std::vector<double> flows(day[step].flow_mw.begin(), day[step].flow_mw.end());
      EXPECT_THAT(flows, Pointwise(DoubleNear(2e-3), test::direct_flows_mw(grid.network, injections, true)));
    }
  }
}

TEST(Grid, StartsFromTheCorrelationThatItKeeps) {
  using Matrix = std::vector<std::vector<double>>;
  for (const auto& correlation :
       std::vector<std::variant<double, Matrix>>{-0.4, Matrix{{1, 0.2, -0.4}, {0.2, 1, 0}, {-0.4, 0, 1}}}) {
    GridScenario grid = test::busy_grid(4, 2);
    grid.time = {2, 0.02};
    grid.injections = {.std_mw = {1}, .reversion_per_h = {1, 2, 4}, .correlation = correlation};
    constexpr std::uint64_t kPaths = 4000;
    const GridPaths days = simulate(grid, {.paths = kPaths}).grid.value();
    for (const std::size_t step : {0U, 99U}) {
      double product = 0;
      for (const auto& day : days.paths) product += day[step].injection_mw[0] * day[step].injection_mw[2];
      // The noise's correlation, times 2 √(1 × 4) / (1 + 4). A product has a deviation near 1.05.
      EXPECT_NEAR(product / kPaths, -0.4 * 0.8, 4 * 1.05 / std::sqrt(kPaths));
    }
  }
}

TEST(Grid, PeakLimitsLieWhereALongRunPutsThem) {
  GridScenario grid{.time = {1, 1},
                    .network = {{{1, true}, {2}}, {{1, 2, 0.1}}},
                    .limits = PeakLimits{.run_h = 25'600, .factor = {0.5, 0.5}},
                    .injections = {.std_mw = {1}, .reversion_per_h = {1}}};
  // Steps are independent, with a deviation of √2. Their largest of 25,600 lies from 3.6 to 5.3 deviations,
  // but for a chance of 0.4%. The start's deviation is 1, so half of that is 2.5 to 3.8 of its own.
  EXPECT_THAT(risk(grid, {.paths = 2'000'000}).probability.value,
              testing::AllOf(testing::Gt(1.4e-4), testing::Lt(1.3e-2)));
}

}  // namespace
}  // namespace windtail
