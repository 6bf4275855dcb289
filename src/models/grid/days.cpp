// Every draw has an address, so a hit's day can be run again from the trials of its lineage.
#include "models/grid/days.hpp"

#include <fmt/format.h>

#include <map>

#include "estimate/splitting.hpp"
#include "questions/replica_picker.hpp"

namespace windtail::grid {
namespace {

using Day = std::vector<GridMoment>;

/// Writes down each step of a day.
struct DayRecorder : Grid::NoWatcher {
  const GridModel& model;
  Day day;
  std::size_t first_step = 0;

  void bus(std::int32_t /*bus*/, int step, float injection_w, float charge) {
    GridMoment& moment = day[first_step + static_cast<std::size_t>(step)];
    moment.injection_mw.push_back(injection_w * 1e-6F);
    moment.charge_mwh.push_back(static_cast<float>(charge * model.step_h() * 1e-6));
  }

  void line(std::int32_t /*line*/, int step, float loading) {
    GridMoment& moment = day[first_step + static_cast<std::size_t>(step)];
    moment.flow_mw.push_back(static_cast<float>(loading * model.lines()[moment.flow_mw.size()].limit_mw));
    moment.event = moment.event || std::abs(loading) >= 1;
  }
};

/// `noise_at` gives each block's noise, and at -1 that of the start.
Day run_day(const GridModel& model, const std::function<PathNoise(std::int32_t block)>& noise_at) {
  const Grid grid = model.step();
  DayRecorder recorder{{}, model, Day(static_cast<std::size_t>(grid.blocks()) * kBlockSteps)};
  std::vector<float> state(static_cast<std::size_t>(grid.space()));
  grid.start(state.data(), noise_at(-1));
  for (std::int32_t block = 0; block < grid.blocks(); ++block, recorder.first_step += kBlockSteps)
    grid.advance(state.data(), noise_at(block), block, recorder);
  recorder.day.resize(static_cast<std::size_t>(grid.steps));
  for (double step = 0; GridMoment & moment : recorder.day) moment.time_h = step++ * model.step_h();
  return recorder.day;
}

/// Adds days until there are enough or the budget ends. `make` may give none if it was cut short.
void fill(std::vector<Day>& days, std::uint64_t paths, Budget& budget,
          const std::function<std::optional<Day>(std::uint32_t)>& make) {
  while (days.size() < paths && (days.empty() || !budget.exhausted())) {
    std::optional<Day> day = make(static_cast<std::uint32_t>(days.size()));
    if (!day) return;
    budget.spend(days.emplace_back(std::move(*day)).size());
    budget.show(fmt::format("path {} of {}", days.size(), paths));
  }
}

RunReport add_days_with_event(std::vector<Day>& days, const GridModel& model,
                              const estimate::Problem& problem, const SimulateOptions& options,
                              Budget& budget) {
  const std::uint64_t seed = options.run.seed;
  // Picking by weight is exact only as the replicas grow many, so they are run to a small error.
  const RiskOptions effort{.method = Method::kGuided, .rel_error = 0.07, .run = options.run};
  estimate::Splitting splitting(std::get<estimate::GuidedScore>(problem.guide)(budget), effort, budget);
  RunReport search = splitting.finish(effort).run;
  const questions::ReplicaPicker picker(splitting.sample().values(), seed);
  if (!picker.has_any(search)) return search;

  std::map<std::uint32_t, std::vector<estimate::Lineage>> traced;
  fill(days, options.paths, budget, [&](std::uint32_t number) -> std::optional<Day> {
    const std::uint32_t replica = picker.pick(number);
    std::vector<estimate::Lineage>& lineages = traced[replica];
    if (lineages.empty()) lineages = splitting.trace(replica);
    if (lineages.empty()) return {};
    const PathNoise own{{seed, Purpose::kDays}, number};
    const estimate::Lineage& lineage = lineages[own.choose(static_cast<std::uint32_t>(lineages.size()))];
    return run_day(model, [&](std::int32_t block) {
      const auto end = std::ranges::upper_bound(lineage, block, {}, &Entrance::block);
      const auto stage = static_cast<std::uint32_t>(end - lineage.begin());
      return end == lineage.end() ? own : PathNoise{{seed, Purpose::kSplitting, stage}, end->trial, replica};
    });
  });
  return search;
}

}  // namespace

double most_moments(const GridModel& model) {
  return 3e7 / static_cast<double>(2 * model.buses().size() + model.lines().size() + 2);
}

Simulation grid_days(const GridScenario& scenario, const GridModel& model, const estimate::Problem& problem,
                     const SimulateOptions& options) {
  GridPaths grid{injection_buses(scenario)};
  for (const LimitedLine& line : model.lines()) grid.lines.push_back(line.name);
  const RunOptions& run = options.run;
  Budget budget(run);
  RunReport search;
  if (options.given_event) {
    search = add_days_with_event(grid.paths, model, problem, options, budget);
  } else {
    fill(grid.paths, options.paths, budget, [&](std::uint32_t number) {
      return run_day(model, [&](std::int32_t /*block*/) {
        return PathNoise{{run.seed, Purpose::kPaths}, number};
      });
    });
  }
  RunReport whole = budget.report(grid.paths.size() == options.paths || !budget.exhausted());
  absorb(whole, {.status = search.status, .seed = run.seed, .warnings = search.warnings});
  return {.grid = std::move(grid), .run = whole};
}

}  // namespace windtail::grid
