// The calls of windtail/output.hpp that know less than a sheet does: no scenario, or no options.
#include <gmock/gmock.h>

#include "support/farms.hpp"
#include "support/grids.hpp"
#include "support/records.hpp"
#include "windtail/report.hpp"

namespace windtail {
namespace {

using testing::HasSubstr;

template <class Result, class Options>
void expect_those_of_its_sheet(const Result& result, const Scenario& scenario, const Options& options) {
  const Sheet sheet = to_sheet(result, scenario, options);
  EXPECT_EQ(to_text(result, scenario), to_text(sheet));
  EXPECT_EQ(to_json(result, scenario, options), to_json(sheet));
  EXPECT_EQ(to_csv(result), to_csv(sheet));
  EXPECT_GE(std::ranges::count(to_csv(result), '\n'), 2);
  if constexpr (!std::is_same_v<Result, RiskResult>) {
    EXPECT_EQ(to_html(result, scenario, "again"), to_html(sheet, "again"));
  }
}

TEST(ShortCalls, GiveWhatTheSheetDoesForASite) {
  const Scenario site = test::busy_site();
  const RiskOptions few{.paths = 50};
  expect_those_of_its_sheet(risk(site, few), site, few);
  expect_those_of_its_sheet(averages(site, {.paths = 50}), site, AveragesOptions{.paths = 50});
  expect_those_of_its_sheet(simulate(site, {.paths = 2}), site, SimulateOptions{.paths = 2});
  expect_those_of_its_sheet(sweep({{{{"battery.power_w", "1"}}, site}}, few), site, few);
  expect_those_of_its_sheet(Backtest{.windows = 9}, site, few);
  const SampleDays days{simulate(site, {.paths = 2}).paths};
  EXPECT_THAT(to_html(risk(site, few), days, site, ""), HasSubstr("ordinary days"));
}

TEST(ShortCalls, GiveWhatTheSheetDoesForTheOtherModels) {
  const Scenario grid = test::busy_grid(4, 3);
  expect_those_of_its_sheet(simulate(grid, {.paths = 2}), grid, SimulateOptions{.paths = 2});
  const std::vector<std::int64_t> buses = injection_buses(std::get<GridScenario>(grid));
  const std::vector<double> capacities(buses.size(), 1);
  expect_those_of_its_sheet(Placing{buses, capacities, capacities, {0.1}, {0.2}}, grid, PlaceOptions{});

  const Scenario store =
      FluidScenario{2.0, FarmSupply{test::two_weathers(1), 5e4}, {}, Battery{.capacity_wh = 1e5}};
  expect_those_of_its_sheet(simulate(store, {.paths = 2}), store, SimulateOptions{.paths = 2});
  expect_those_of_its_sheet(passage(store, {.cells = 16}), store, PassageOptions{.cells = 16});

  std::mt19937 random(1);
  const Scenario records = test::random_records(40, random);
  expect_those_of_its_sheet(adequacy(records), records, AdequacyOptions{});
  expect_those_of_its_sheet(sweep_adequacy({{{{"demand.count", "1"}}, records}}), records, AdequacyOptions{});
}

TEST(ShortCalls, AComparisonSaysWhatAStoppedCountWouldTake) {
  const Scenario site = test::busy_site();
  const Comparison result{{{.projected = true, .projected_path_steps = 2e12, .projected_seconds = 7200}}};
  expect_those_of_its_sheet(result, site, CompareOptions{});
  EXPECT_THAT(to_text(result, site), HasSubstr("would take 2e+12 path-steps and 120 min"));
}

}  // namespace

}  // namespace windtail
