// Anneals on rough estimates, holds a run-off among the best placements, and estimates the winner afresh.
#include "windtail/place.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/require.hpp"
#include "models/grid/keys.hpp"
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

class Placer {
 public:
  Placer(const GridScenario& grid, const PlaceOptions& options)
      : grid_(grid),
        placement_(grid.placement.value()),
        options_(options),
        device_(options.run),
        runs_(options.run),
        result_{.buses = injection_buses(grid)} {}

  Placing run() {
    if (!options_.starts) search(starting_blocks(grid_, placement_), options_.run);
    for (std::uint64_t i = 0; i < options_.starts.value_or(0) && !cut_; ++i) {
      constexpr std::uint64_t kRoundsOfASearch = 1
                                                 << 20;  // more than it can have, so no two share their noise
      RunOptions own = runs_.next(fmt::format("start {} of {}", i + 1, *options_.starts));
      own.seed = questions::seed_of_round(options_.run.seed, (i + 1) * kRoundsOfASearch);
      search(grid::random_shares(placement_, result_.buses.size(), own.seed), own);
    }
    report(run_off());
    for (const double total_mwh : options_.totals_mwh) {
      if (!runs_.cut_short()) add_total(total_mwh);
    }
    result_.run = runs_.report(!cut_ && result_.totals.size() == options_.totals_mwh.size());
    result_.run.seed = options_.run.seed;
    return result_;
  }

  [[nodiscard]] const questions::Device& device() const { return device_; }

 private:
  struct Finalist {
    Blocks blocks;
    std::size_t search = 0;
  };

  void search(const Blocks& start, RunOptions run) {
    run.max_steps = 1'000'000'000'000'000'000;  // its iterations bound it
    Budget budget(run);
    const std::unique_ptr<grid::Objective> objective = grid::make_objective(grid_, device_, run, budget);
    const grid::Annealing found = grid::anneal(placement_, start, *objective, run.seed);
    runs_.record(budget.report(true), "search");
    cut_ = budget.cut_short();

    std::vector<Blocks> best = finalists(found, objective->is_steady());
    if (has_rivals()) best.resize(1);
    for (const Blocks& blocks : best) finalists_.push_back({blocks, result_.searches.size()});
    starts_.push_back(start);
    result_.searches.push_back({.initial_capacity_mwh = capacities_mwh(start, grid_),
                                .capacity_mwh = capacities_mwh(best.front(), grid_),
                                .initial_rough_probability = found.visited.front().first,
                                .iterations = found.iterations,
                                .accepted = found.accepted,
                                .stopped_by = found.stopped_by});
  }

  [[nodiscard]] bool has_rivals() const { return options_.starts.value_or(1) > 1; }

  /// Only a fresh estimate is reported, so only its warnings matter.
  enum class Noise { kFresh, kRunOff };

  RiskResult estimate(const std::vector<double>& capacity_mwh, const std::string& label,
                      const std::string& name, Noise noise) {
    // The results of separate searches need only be ranked, and there may be many.
    constexpr double kRankingError = 0.15;
    RiskOptions each{.rel_error = options_.rel_error, .run = within(runs_.next(label), name)};
    if (noise == Noise::kRunOff && has_rivals()) each.rel_error = std::max(each.rel_error, kRankingError);
    each.run.seed = questions::seed_of_round(options_.run.seed, static_cast<std::uint64_t>(noise));
    if (cut_ || runs_.cut_short()) {  // the result so far still needs figures
      each.run.interrupt = nullptr;
      each.run.max_seconds = 1;
    }
    RiskResult risk = questions::Experiment(with_capacities(grid_, capacity_mwh), device_).risk(each);
    runs_.record(risk.run, label, noise == Noise::kFresh);
    return risk;
  }

  RiskResult estimate(const Blocks& blocks, const std::string& label, Noise noise) {
    return estimate(capacities_mwh(blocks, grid_), label, name_of(blocks), noise);
  }

  const Finalist& run_off() {
    const Finalist* winner = &finalists_.front();
    double least = HUGE_VAL;
    for (const Finalist& finalist : finalists_) {
      if (finalists_.size() == 1 || cut_) break;
      const Estimate risk = estimate(finalist.blocks, "run-off", Noise::kRunOff).probability;
      if (runs_.cut_short()) break;
      if (has_rivals()) result_.searches[finalist.search].probability = risk;
      if (risk.value >= least) continue;
      least = risk.value;
      winner = &finalist;
    }
    return *winner;
  }

  void report(const Finalist& winner) {
    PlaceSearch& search = result_.searches[winner.search];
    const Blocks& start = starts_[winner.search];
    const RiskResult placed = estimate(winner.blocks, "the new placement", Noise::kFresh);
    result_.capacity_mwh = search.capacity_mwh = capacities_mwh(winner.blocks, grid_);
    result_.initial_capacity_mwh = search.initial_capacity_mwh;
    result_.probability = placed.probability;
    result_.initial_probability = winner.blocks == start
                                      ? placed.probability
                                      : estimate(start, "the first placement", Noise::kFresh).probability;
    result_.lines = placed.lines;
    result_.iterations = search.iterations;
    result_.accepted = search.accepted;
  }

  void add_total(double total_mwh) {
    const auto scaled = [&](std::vector<double> capacity_mwh, const Estimate& as_placed) {
      if (total_mwh == placement_.total_mwh) return as_placed;
      for (double& capacity : capacity_mwh) capacity *= total_mwh / placement_.total_mwh;
      return estimate(capacity_mwh, fmt::format("{:g} MWh", total_mwh),
                      fmt::to_string(fmt::join(capacity_mwh, ",")), Noise::kFresh)
          .probability;
    };
    result_.totals.push_back({total_mwh, scaled(result_.capacity_mwh, result_.probability),
                              scaled(result_.initial_capacity_mwh, result_.initial_probability)});
  }

  const GridScenario& grid_;
  const Placement& placement_;
  const PlaceOptions& options_;
  questions::Device device_;
  questions::SeriesOfRuns runs_;
  Placing result_;
  std::vector<Blocks> starts_;
  std::vector<Finalist> finalists_;
  bool cut_ = false;
};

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
  scenario::check_options(options);
  if (options.totals_mwh.size() > 100) refuse("totals-mwh", "takes at most 100 totals");
  scenario::check(scenario);
  const GridScenario grid = grid::with_fixed_limits(*given);
  if (grid::GridModel(grid).event_is_impossible())
    refuse("placement", "no line can overload even without storage, so there is nothing to place it for");
  Placer placer(grid, options);
  Placing result = placer.run();
  questions::complete_report(result.run, scenario, placer.device());
  return result;
}

}  // namespace windtail
