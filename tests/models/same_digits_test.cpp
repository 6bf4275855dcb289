// Every device gives the digits of the portable code on one thread. Suites named Gpu* carry the label gpu.
#include <gmock/gmock.h>

#include "models/grid/model.hpp"
#include "questions/device.hpp"
#include "support/grids.hpp"
#include "windtail/devices.hpp"
#include "windtail/place.hpp"
#include "windtail/sweep.hpp"

namespace windtail {
namespace {

/// The household for 36 minutes, with a threshold that it can reach in that time.
SiteScenario short_household() {
  SiteScenario site = test::config("household.toml");
  site.time.horizon_h = 0.6;
  site.wind.value().initial_m_s = Pair{5, 5};
  site.event.threshold_w = 560;
  return site;
}

class SameDigits : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override {
    const DeviceList list = list_devices();
    if (std::ranges::count(list.devices, GetParam(), &DeviceInfo::name) == 0)
      GTEST_SKIP() << GetParam() << " is absent";
  }

  static void expect_same(const Scenario& scenario, RiskOptions options) {
    options.run.seed = 0xABCDEF0123456789;
    options.run.device = "cpu:scalar";
    options.run.threads = 1;
    const RiskResult expected = risk(scenario, options);
    ASSERT_GT(expected.probability.std_error, 0);
    options.run.device = GetParam();
    options.run.threads = 2;
    const RiskResult actual = risk(scenario, options);
    EXPECT_EQ(actual.probability, expected.probability);
    EXPECT_EQ(actual.run.path_steps, expected.run.path_steps);
    EXPECT_EQ(actual.levels, expected.levels);
    ASSERT_EQ(actual.lines.size(), expected.lines.size());
    for (std::size_t i = 0; i < actual.lines.size(); ++i)
      EXPECT_EQ(actual.lines[i].share, expected.lines[i].share);
    EXPECT_EQ(actual.run.device, GetParam());
  }
};

TEST_P(SameDigits, ForCmc) {
  expect_same(test::busy_site(), {.paths = 5003});
  expect_same(short_household(), {.paths = 5003});
}

TEST_P(SameDigits, ForEverySplittingVariant) {
  for (const Method method : {Method::kFns, Method::kFixedEffort, Method::kFixedSplitting}) {
    expect_same(test::busy_site(), {.method = method, .rel_error = 0.5, .replicas = 30});
    expect_same(short_household(), {.method = method, .rel_error = 0.5, .replicas = 30});
  }
}

/// A GPU gives a path of the small grids one thread, and of the others one warp or several.
TEST_P(SameDigits, ForGridsInEachLayout) {
  for (const std::size_t buses : {4U, 13U, 20U, 70U}) {
    GridScenario grid = test::busy_grid(buses, 3);
    grid.time.horizon_h = buses < 20 ? 1.8 : 0.7;
    grid.injections.correlation = 0.2;
    if (buses == 4)
      grid.injections.correlation = std::vector<std::vector<double>>{{1, 0.5, 0}, {0.5, 1, 0}, {0, 0, 1}};
    expect_same(grid, {.paths = 1003});
    if (buses == 13) expect_same(grid, {.paths = 30});  // so few that a warp shares each
  }
}

TEST_P(SameDigits, ForSplittingOnGridsInEachLayout) {
  for (const std::size_t buses : {6U, 40U}) {
    GridScenario grid = test::busy_grid(buses, 3);
    grid.time.horizon_h = 0.9;
    const std::vector<double> base_mw = base_flows_mw(grid.network);
    for (std::size_t i = 0; LineLimit & limit : std::get<std::vector<LineLimit>>(grid.limits))
      limit.limit_mw = std::lerp(std::abs(base_mw[i++]), limit.limit_mw, 0.7);
    for (const Method method : {Method::kFns, Method::kGuided})
      expect_same(grid, {.method = method, .rel_error = 0.5, .replicas = 30});
  }
}

TEST_P(SameDigits, ForAPlacementWhoseBatchesRunAhead) {
  GridScenario grid = test::busy_grid(4, 3);
  grid.time.horizon_h = 1.8;
  grid.placement = Placement{.total_mwh = 6, .block_mwh = 1, .max_iterations = 4};
  const auto search = [&](const std::string& device) {
    const Placing found = place(grid, {.rel_error = 0.3, .run = {.device = device}});
    std::vector<double> risks;
    for (const PlaceStep& step : found.accepted) risks.push_back(step.rough_probability);
    EXPECT_FALSE(risks.empty());
    return std::tuple(risks, found.capacity_mwh, found.run.path_steps);
  };
  EXPECT_EQ(search(GetParam()), search("cpu:scalar"));
}

TEST_P(SameDigits, ForRunsOfPathsTogetherOrApart) {
  GridScenario grid = test::busy_grid(4, 3);
  grid.time.horizon_h = 1.8;
  const Samplers samplers =
      questions::Device({.device = GetParam()}).samplers(windtail::grid::GridModel(grid));
  std::vector<std::uint64_t> apart;
  for (std::uint64_t run = 0; run < 3; ++run) {
    for (const std::uint64_t hits : samplers.front()->count_hits({}, 7 + 300 * run, 300, 1))
      apart.push_back(hits);
  }
  EXPECT_GT(std::ranges::max(apart), 0);
  EXPECT_EQ(samplers.front()->count_hits({}, 7, 300, 3), apart);
}

TEST_P(SameDigits, ForGuided) {
  for (const double rel_error : {0.05, 0.01}) {  // the second has populations of two blocks of threads
    expect_same(test::busy_site(), {.method = Method::kGuided, .rel_error = rel_error, .replicas = 30});
  }
  expect_same(short_household(), {.method = Method::kGuided, .replicas = 30});
}

TEST_P(SameDigits, ForASweepAndItsMeanPowers) {
  const std::vector<Design> points{{{}, test::busy_site()}, {{}, short_household()}};
  const Sweep expected = sweep(points, {.paths = 777, .run = {.device = "cpu:scalar", .threads = 1}});
  const Sweep actual = sweep(points, {.paths = 777, .run = {.device = GetParam()}});
  for (std::size_t i = 0; i < points.size(); ++i) {
    EXPECT_EQ(actual.points.at(i).risk.probability, expected.points.at(i).risk.probability);
    EXPECT_EQ(actual.points.at(i).means.value().mean_spill_w,
              expected.points.at(i).means.value().mean_spill_w);
    EXPECT_EQ(actual.points.at(i).means.value().mean_loss_w, expected.points.at(i).means.value().mean_loss_w);
  }
}

TEST_P(SameDigits, WhenTheBudgetOfStepsRunsOut) {
  expect_same(test::busy_site(), {.method = Method::kCmc, .rel_error = 0.001, .run = {.max_steps = 300'001}});
  expect_same(test::busy_site(),
              {.method = Method::kFns, .rel_error = 0.01, .run = {.max_steps = 1'000'000}});
}

INSTANTIATE_TEST_SUITE_P(Cpu, SameDigits,
                         testing::Values("cpu:scalar", "cpu:avx2", "cpu:avx512", "cpu:neon"));
INSTANTIATE_TEST_SUITE_P(Gpu, SameDigits, testing::Values("cuda:0"));

TEST(Devices, AnAbsentOneIsRefusedByName) {
  for (const std::string name : {"cuda:99", "cpu:sse1", "gpu"}) {
    EXPECT_THAT(test::refusal([&] { risk(test::busy_site(), {.run = {.device = name}}); }),
                testing::HasSubstr(name + " is absent"));
  }
}

}  // namespace
}  // namespace windtail
