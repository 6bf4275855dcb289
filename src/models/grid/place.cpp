// Anneals on rough estimates, holds a run-off among the best placements, and estimates the winner afresh.
#include "windtail/place.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/require.hpp"
#include "models/grid/model.hpp"
#include "models/grid/objective.hpp"
#include "models/grid/peak_limits.hpp"
#include "questions/experiment.hpp"
#include "questions/options.hpp"
#include "questions/series_of_runs.hpp"

namespace windtail {
namespace {

using grid::Blocks;
using grid::capacities_mwh;

std::string name_of(const Blocks& blocks) { return fmt::format("blocks {}", fmt::join(blocks, ",")); }

Blocks starting_blocks(const GridScenario& grid, const Placement& placement) {
  Blocks blocks(injection_buses(grid).size());
  bool whole = !grid.batteries.empty();
  for (std::size_t bus = 0; whole && bus < blocks.size(); ++bus) {
    const double count = grid.batteries[bus % grid.batteries.size()].capacity_wh / 1e6 / placement.block_mwh;
    whole = count < 2e6 && std::abs(count - std::round(count)) < 1e-6;
    if (whole) blocks[bus] = static_cast<std::uint32_t>(std::lround(count));
  }
  const bool adds_up = whole && std::reduce(blocks.begin(), blocks.end()) == grid::count_blocks(placement);
  return adds_up ? blocks : grid::equal_shares(placement, blocks.size());
}

/// The end, the two best on the way, and the start if it is near them. After a steady objective, the end and
/// the best are as good as the same, so only the best stands against the start.
std::vector<Blocks> finalists(grid::Annealing found, bool was_steady) {
  std::vector<Blocks> list;
  const auto enter = [&](const Blocks& blocks) {
    if (std::ranges::count(list, blocks) == 0) list.push_back(blocks);
  };
  if (!was_steady) enter(found.visited.back().second);
  const auto start = found.visited.front();
  std::ranges::sort(found.visited);
  enter(found.visited[0].second);
  if (!was_steady) enter(found.visited[1].second);
  if (start.first < 3 * found.visited.front().first) enter(start.second);
  return list;
}

}  // namespace

GridScenario with_capacities(GridScenario grid, const std::vector<double>& capacity_mwh) {
  const std::size_t buses = injection_buses(grid).size();
  if (capacity_mwh.size() != buses) refuse("battery.capacity_mwh", fmt::format("needs {} entries", buses));
  grid.batteries.resize(buses, grid.batteries.empty() ? Battery{} : Battery(grid.batteries.front()));
  for (std::size_t bus = 0; bus < buses; ++bus) grid.batteries[bus].capacity_wh = 1e6 * capacity_mwh[bus];
  return grid;
}

Placing place(const Scenario& scenario, const PlaceOptions& options) {
  const auto* given = std::get_if<GridScenario>(&scenario);
  if (given == nullptr) refuse("model", "place needs a scenario with model = \"grid\"");
  if (!given->placement)
    refuse("placement", "the table [placement] is missing; it gives total_mwh and block_mwh");
  questions::check(RiskOptions{.rel_error = options.rel_error});
  scenario::check(scenario);
  const GridScenario grid = grid::with_fixed_limits(*given);
  if (grid::GridModel(grid).event_is_impossible())
    refuse("placement", "no line can overload even without storage, so there is nothing to place it for");
  const questions::Device device(options.run);
  questions::SeriesOfRuns runs(options.run);

  RunOptions searching = options.run;
  searching.max_steps = 1'000'000'000'000'000'000;  // its iterations bound it
  Budget budget(searching);
  const Blocks start = starting_blocks(grid, *given->placement);
  const std::unique_ptr<grid::Objective> objective = grid::make_objective(grid, device, options.run, budget);
  const grid::Annealing found = grid::anneal(*given->placement, start, *objective, options.run.seed);
  runs.record(budget.report(true), "search");
  const bool cut = budget.cut_short();

  const auto estimate = [&](const Blocks& blocks, const char* label, std::uint64_t round) {
    RiskOptions each{.rel_error = options.rel_error, .run = within(runs.next(label), name_of(blocks))};
    each.run.seed = questions::seed_of_round(options.run.seed, round);
    if (cut || runs.cut_short()) {  // the result so far still needs figures
      each.run.interrupt = nullptr;
      each.run.max_seconds = 1;
    }
    RiskResult risk =
        questions::Experiment(with_capacities(grid, capacities_mwh(blocks, grid)), device).risk(each);
    runs.record(risk.run, label, round == 0);
    return risk;
  };
  const std::vector<Blocks> last = finalists(found, objective->is_steady());
  std::vector<double> risks(last.size());
  for (std::size_t i = 0; i < last.size() && last.size() > 1 && !cut; ++i)
    risks[i] = estimate(last[i], "run-off", 1).probability.value;
  const Blocks& winner =
      runs.cut_short() ? last.front()
                       : last[static_cast<std::size_t>(std::ranges::min_element(risks) - risks.begin())];

  const RiskResult placed = estimate(winner, "the new placement", 0);
  Placing result{.buses = injection_buses(grid),
                 .capacity_mwh = capacities_mwh(winner, grid),
                 .initial_capacity_mwh = capacities_mwh(start, grid),
                 .probability = placed.probability,
                 .initial_probability = winner == start
                                            ? placed.probability
                                            : estimate(start, "the first placement", 0).probability,
                 .lines = placed.lines,
                 .iterations = found.iterations,
                 .accepted = found.accepted,
                 .run = runs.report(!cut)};
  result.run.seed = options.run.seed;
  questions::complete_report(result.run, scenario, device);
  return result;
}

}  // namespace windtail
