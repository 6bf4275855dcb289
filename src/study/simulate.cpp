// Draws days: plain ones, or ones from guided populations, each picked in proportion to its weight.
#include "windtail/simulate.hpp"

#include <fmt/format.h>

#include "core/require.hpp"
#include "estimate/guided.hpp"
#include "guide/days.hpp"
#include "study/experiment.hpp"
#include "study/fluid.hpp"
#include "study/grid_days.hpp"
#include "study/replica_picker.hpp"

namespace windtail {
namespace {

constexpr double kMostMoments = 5e6;

/// Calls `make` for each day, in batches on the device's threads, until there are enough or the budget is cut
/// short. Returns how many were made.
std::size_t make_days(std::uint64_t paths, const study::Experiment& experiment, Budget& budget,
                      const std::function<void(std::uint32_t)>& make) {
  const Threads& threads = experiment.device().threads();
  std::size_t done = 0;
  while (done < paths && (done == 0 || !budget.cut_short())) {
    const std::size_t batch = std::min(paths - done, 16 * threads.count());
    threads.for_each(batch, [&](std::size_t i) { make(static_cast<std::uint32_t>(done + i)); });
    done += batch;
    budget.spend(batch * experiment.steps_per_path());
    budget.show(fmt::format("path {} of {}", done, paths));
  }
  return done;
}

Simulation plain_days(const SiteScenario& site, const study::Experiment& experiment,
                      const SimulateOptions& options) {
  Budget budget(options.run);
  const std::uint64_t affordable = (budget.steps_left() - 1) / experiment.steps_per_path() + 1;
  const std::uint64_t wanted = std::min(options.paths, affordable);
  const auto draw = [model = std::make_shared<const model::SiteModel>(site),
                     seed = options.run.seed](std::size_t number) {
    return guide::plain_day(*model, {{seed, Purpose::kPaths}, static_cast<std::uint32_t>(number)});
  };
  Simulation simulation;
  if (!options.on_demand) simulation.paths.resize(wanted);
  // Days on demand are drawn here too, so that the report and the budget mean the same for both kinds.
  const std::size_t count = make_days(wanted, experiment, budget, [&](std::uint32_t number) {
    guide::Day day = draw(number);
    if (!options.on_demand) simulation.paths[number] = std::move(day);
  });
  if (options.on_demand) {
    simulation.on_demand = DaysOnDemand{count, draw};
  } else {
    simulation.paths.resize(count);
  }
  simulation.run = budget.report(count == options.paths);
  return simulation;
}

Simulation days_with_event(const study::Experiment& experiment, const SimulateOptions& options) {
  Budget budget(options.run);
  // Picking by weight is exact only as the populations grow many, so they are run to a small error.
  const RiskOptions effort{.method = Method::kGuided, .rel_error = 0.03, .run = options.run};
  estimate::Guided guided(std::get<estimate::Particles>(experiment.problem().guide), effort, budget);
  guided.rounds().extend(options.paths);
  Simulation simulation{.run = guided.rounds().finish(effort).run};

  const study::ReplicaPicker picker(guided.rounds().values(), options.run.seed);
  if (!picker.has_any(simulation.run)) return simulation;
  simulation.paths.resize(options.paths);
  const std::size_t count = make_days(options.paths, experiment, budget, [&](std::uint32_t number) {
    simulation.paths[number] =
        guide::day_with_event(experiment.site(), guided.table(), guided.plan(), picker.pick(number), number,
                              experiment.device().host_kernels());
  });
  simulation.paths.resize(count);
  RunReport whole = budget.report(simulation.paths.size() == options.paths);
  absorb(whole,
         {.status = simulation.run.status, .seed = options.run.seed, .warnings = simulation.run.warnings});
  simulation.run = whole;
  return simulation;
}

}  // namespace

Simulation simulate(const Scenario& scenario, const SimulateOptions& options) {
  if (const auto* store = std::get_if<FluidScenario>(&scenario)) return study::farm_days(*store, options);
  RunOptions run = options.run;
  if (!options.given_event) {
    if (run.device.starts_with("cuda"))
      refuse("device", "plain days are drawn on the CPU; a GPU helps only with --given-event");
    if (run.device == "auto") run.device = "cpu";
  }
  const study::Experiment experiment(scenario, study::Device(run));
  if (options.given_event && experiment.problem().impossible)
    refuse("given-event", "the event is out of this model's reach, so no day has it");
  const auto* grid = std::get_if<GridScenario>(&scenario);
  if (grid == nullptr && !std::holds_alternative<SiteScenario>(scenario))
    refuse("model", "simulate draws the days of a site, a grid or a farm");
  const double most_moments = grid != nullptr ? study::most_moments(experiment.grid()) : kMostMoments;
  require_between("paths", static_cast<double>(options.paths), 1,
                  std::min(std::floor(most_moments / experiment.steps_per_path()), 1e5));
  Simulation simulation = grid != nullptr ? study::grid_days(*grid, experiment, options)
                          : options.given_event
                              ? days_with_event(experiment, options)
                              : plain_days(std::get<SiteScenario>(scenario), experiment, options);
  study::sign(simulation.run, scenario, experiment.device());
  return simulation;
}

SampleDays sample_days(const Scenario& scenario, const RunOptions& options) {
  const auto* site = std::get_if<SiteScenario>(&scenario);
  if (site == nullptr) return {};
  const model::SiteModel model(*site);
  const std::uint64_t paths =
      std::clamp<std::uint64_t>(1'000'000 / static_cast<std::uint64_t>(model.step().steps), 1, 20);
  SimulateOptions some{paths,
                       false,
                       {.seed = options.seed,
                        .device = "cpu",
                        .threads = options.threads,
                        .max_steps = 1'000'000'000,
                        .on_progress = options.on_progress,
                        .interrupt = options.interrupt}};
  SampleDays days{simulate(scenario, some).paths};
  some.paths = std::min<std::uint64_t>(paths, 3);
  some.given_event = true;
  if (!model.event_is_impossible() && (options.interrupt == nullptr || !*options.interrupt))
    days.bad = simulate(scenario, some).paths;
  return days;
}

}  // namespace windtail
