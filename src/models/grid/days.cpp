// Runs a grid's days on the host, and writes down each step.
#include "models/grid/days.hpp"

#include "questions/drawn_paths.hpp"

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

Day run_day(const GridModel& model, const questions::NoiseAt& noise_at) {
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

}  // namespace

double most_moments(const GridModel& model) {
  return 3e7 / static_cast<double>(2 * model.buses().size() + model.lines().size() + 2);
}

Simulation grid_days(const GridScenario& scenario, const GridModel& model, const estimate::Problem& problem,
                     const SimulateOptions& options) {
  GridPaths grid{injection_buses(scenario)};
  for (const LimitedLine& line : model.lines()) grid.lines.push_back(line.name);
  const RunReport run = questions::draw_paths(problem, options, [&](const questions::NoiseAt& noise_at) {
    for (GridMoment& moment : grid.paths.emplace_back(run_day(model, noise_at))) {
      for (std::size_t bus = 0; bus < moment.charge_mwh.size() && !scenario.batteries.empty(); ++bus)
        moment.charge_mwh[bus] +=
            static_cast<float>(floor_wh(scenario.batteries[bus % scenario.batteries.size()]) * 1e-6);
    }
  });
  return {.grid = std::move(grid), .run = run};
}

}  // namespace windtail::grid
