// Every device gives the digits of the portable code on one thread. Suites named Gpu* carry the label gpu.
#include <gmock/gmock.h>

#include "benchmark/bits.hpp"
#include "models/grid/model.hpp"
#include "questions/device.hpp"
#include "questions/experiment.hpp"
#include "support/climates.hpp"
#include "support/grids.hpp"
#include "windtail/devices.hpp"
#include "windtail/place.hpp"
#include "windtail/size.hpp"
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

/// The larger a grid, the fewer paths a GPU gives a block, and the more threads each of them.
TEST_P(SameDigits, ForGridsInEachLayout) {
  for (const std::size_t buses : {4U, 13U, 20U, 70U, 300U}) {
    GridScenario grid = test::busy_grid(buses, 3);
    grid.time.horizon_h = buses < 20 ? 1.8 : 0.7;
    grid.injections.correlation = 0.2;
    if (buses == 4)
      grid.injections.correlation = std::vector<std::vector<double>>{{1, 0.5, 0}, {0.5, 1, 0}, {0, 0, 1}};
    expect_same(grid, {.paths = buses < 100 ? 1003 : 103});
    if (buses == 13) expect_same(grid, {.paths = 30});  // so few that they are spread over more blocks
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

TEST_P(SameDigits, ForSteeredPathsInEachLayoutAndInSlices) {
  for (const std::size_t buses : {4U, 5U, 40U}) {
    GridScenario grid = test::busy_grid(buses, 3);
    if (buses == 4)
      grid.injections.correlation = std::vector<std::vector<double>>{{1, 0.5, 0}, {0.5, 1, 0}, {0, 0, 1}};
    if (buses == 5) grid.time = {150, 0.005};
    if (buses == 40) grid.injections.correlation = 0.2;
    const auto weights_on = [&](const std::string& device) {
      const questions::Experiment experiment(grid, questions::Device({.device = device}));
      Numbers numbers;
      for (const lanes::WeightedPath& path :
           experiment.problem().steered().samplers.at(0)->run_paths({}, 5, buses == 5 ? 9 : 301))
        numbers.insert(numbers.end(), {path.weight, static_cast<double>(path.cause)});
      return numbers;
    };
    const Numbers expected = weights_on("cpu:scalar");
    EXPECT_GT(std::ranges::max(expected), 0);
    EXPECT_EQ(weights_on(GetParam()), expected) << buses;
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

TEST_P(SameDigits, ForEveryKernelOfTheBenchmark) {
  const std::vector<KernelCheck> checks =
      compared(benchmark::sampling_results(GetParam()), benchmark::sampling_results("cpu:scalar"));
  ASSERT_FALSE(checks.empty());
  for (const KernelCheck& check : checks) EXPECT_TRUE(check.same_bits) << check.name;
}

/// Hits; the peaks and steps of a few trials and of more; and the survivors of a level that some of them
/// reach.
Numbers long_paths_of(const Scenario& scenario, const std::string& device) {
  const questions::Experiment experiment(scenario, questions::Device({.device = device}));
  Sampler& sampler = *experiment.problem().samplers.front();
  Numbers numbers;
  append_all(numbers, sampler.count_hits({}, 0, 2, 10));
  std::vector<float> peaks;
  for (const std::uint32_t trials : {3U, 33U}) {
    for (const lanes::TrialOutcome& outcome : sampler.run_pilot({}, {.trials = trials}))
      numbers.insert(numbers.end(),
                     {peaks.emplace_back(outcome.peak_score), static_cast<double>(outcome.steps)});
  }
  sampler.open_stage(2);
  sampler.run_trials({}, std::ranges::min(peaks), std::array{TrialGroup{.trials = 5, .wanted = 2}});
  for (const lanes::Entrance& entrance : sampler.survivors())
    numbers.insert(numbers.end(), {entrance.score, static_cast<double>(entrance.block)});
  return numbers;
}

TEST_P(SameDigits, ForHorizonsThatAGpuCutsIntoSlices) {
  SiteScenario site = test::config("household.toml");
  site.time.horizon_h = 600;
  site.battery.value().power_w = 40;
  EXPECT_EQ(long_paths_of(site, GetParam()), long_paths_of(site, "cpu:scalar"));
  const auto mean_w = [&](const std::string& device) {
    return averages(site, {.paths = 8, .run = {.device = device}}).means.mean_spill_w;
  };
  EXPECT_EQ(mean_w(GetParam()), mean_w("cpu:scalar"));
  const auto absorbed = [&](const std::string& device) {
    const auto particles = std::get<estimate::Particles>(
        questions::Experiment(site, questions::Device({.device = device})).problem().guide);
    particles.solve_table(1e4, Budget({}));
    return particles.samplers.front()->run_populations({.leg_blocks = 100}, 0, 1).front().absorbed;
  };
  EXPECT_EQ(absorbed(GetParam()), absorbed("cpu:scalar"));

  GridScenario grid = test::busy_grid(4, 3);
  grid.time = {300, 0.005};
  EXPECT_EQ(long_paths_of(grid, GetParam()), long_paths_of(grid, "cpu:scalar"));
}

TEST_P(SameDigits, ForEstimatesThatRunSideBySide) {
  const auto design = [](double threshold_w) -> Scenario {
    SiteScenario site = short_household();
    site.event.threshold_w = threshold_w;
    return site;
  };
  const auto answers = [&](const std::string& device) {
    const RiskOptions options{
        .method = Method::kCmc, .rel_error = 0.3, .run = {.device = device, .max_steps = 200'000}};
    const Sizing sizing = size(design, {.key = "x", .between = {450, 600}, .target = 0.1, .risk = options});
    Numbers numbers{sizing.value, static_cast<double>(sizing.run.path_steps)};
    for (const auto& point : sweep({{{}, design(500)}, {{}, design(600)}, {{}, design(560)}}, options).points)
      numbers.push_back(point.risk.probability.value);
    return numbers;
  };
  EXPECT_EQ(answers(GetParam()), answers("cpu:scalar"));
}

TEST_P(SameDigits, ForSplittingOnATable) {
  expect_same(test::chain_site(0.9, 10, 5),
              {.replicas = 30,
               .splitting = {.importance = {ImportanceKind::kTable}, .successes = 5, .pilot_successes = 10}});
  const ImportanceGrid grid{{{"charge_wh", 0, 1500, 2}, {"time_h", 0, 1, 2}, {"wind_m_s", 0, 20, 2}},
                            {0, 3, 1, 2, 2, 6, 1, 7}};
  expect_same(
      short_household(),
      {
          .replicas = 30,
          .splitting = {.importance = {ImportanceKind::kGrid, std::make_shared<const ImportanceGrid>(grid)},
                        .successes = 5,
                        .pilot_successes = 10},
      });
}

TEST_P(SameDigits, ForSyntheticYears) {
  const RecordsScenario scenario = test::busy_february();
  const auto on = [&](const std::string& device) {
    const Adequacy result =
        adequacy(scenario, {.method = AdequacyMethod::kSynthetic, .paths = 77, .run = {.device = device}});
    const Figures& figures = result.figures;
    return std::tuple(figures.unserved_kwh, figures.spilled_kwh, figures.unserved_fraction,
                      figures.year_shortfall_days, figures.year_longest_spell_h,
                      result.causes.value().empty_store, result.causes.value().low_power);
  };
  EXPECT_EQ(on(GetParam()), on("cpu:scalar"));
  expect_same(scenario, {.paths = 77});
  expect_same(scenario, {.method = Method::kFns,
                         .rel_error = 0.5,
                         .replicas = 30,
                         .splitting = {.level_chance = 0.5, .successes = 3, .pilot_successes = 10}});
}

TEST_P(SameDigits, WhenTheBudgetOfStepsRunsOut) {
  expect_same(test::busy_site(), {.method = Method::kCmc, .rel_error = 0.001, .run = {.max_steps = 300'001}});
  expect_same(test::busy_site(),
              {.method = Method::kFns, .rel_error = 0.01, .run = {.max_steps = 1'000'000}});
}

INSTANTIATE_TEST_SUITE_P(Cpu, SameDigits,
                         testing::Values("cpu:scalar", "cpu:avx2", "cpu:avx512", "cpu:neon"));
INSTANTIATE_TEST_SUITE_P(Gpu, SameDigits, testing::Values("cuda:0"));

}  // namespace
}  // namespace windtail
