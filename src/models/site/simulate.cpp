// A site's days: plain ones, or ones from guided populations, each picked in proportion to its weight.
#include "models/site/simulate.hpp"
#include <fmt/format.h>
#include "estimate/guided.hpp"
#include "models/site/days.hpp"
#include "questions/experiment.hpp"
#include "questions/problem.hpp"
#include "questions/replica_picker.hpp"
#include "questions/simulate.hpp"

namespace windtail {

namespace site {
namespace {

/// The steps of all days together, which then take about 400 MB.
constexpr double kMostMoments = 5e6;

/// Picking by weight is exact only as the populations grow many, so they are run to a small error.
constexpr double kPickingError = 0.03;

class DayMaker {
 public:
  DayMaker(const SiteScenario& scenario, const SimulateOptions& options, const questions::Device& device)
      : options_(options),
        device_(device),
        model_(std::make_shared<const SiteModel>(scenario)),
        problem_(questions::problem_of(model_, device)),
        budget_(options.run) {
    questions::check_days(options, problem_, kMostMoments);
  }

  Simulation plain() {
    const std::uint64_t affordable = (budget_.steps_left() - 1) / steps_per_path() + 1;
    const std::uint64_t wanted = std::min(options_.paths, affordable);
    const auto draw = [model = model_, seed = options_.run.seed](std::size_t number) {
      return plain_day(*model, {{seed, Purpose::kPaths}, static_cast<std::uint32_t>(number)});
    };
    Simulation simulation;
    if (!options_.on_demand) simulation.paths.resize(wanted);
    // Days on demand are drawn here too, so that the report and the budget mean the same for both kinds.
    const std::size_t count = make_days(wanted, [&](std::uint32_t number) {
      Day day = draw(number);
      if (!options_.on_demand) simulation.paths[number] = std::move(day);
    });
    if (options_.on_demand) {
      simulation.on_demand = DaysOnDemand{count, draw};
    } else {
      simulation.paths.resize(count);
    }
    simulation.run = budget_.report(count == options_.paths);
    return simulation;
  }

  Simulation with_event() {
    const RiskOptions effort{.method = Method::kGuided, .rel_error = kPickingError, .run = options_.run};
    const auto& particles = std::get<estimate::Particles>(problem_.guide);
    estimate::Guided guided(particles, effort, budget_);
    guided.sample().extend(options_.paths);
    Simulation simulation{.run = guided.sample().finish(effort).run};
    const questions::ReplicaPicker picker(guided.sample().values(), options_.run.seed);
    if (!picker.has_any(simulation.run)) return simulation;

    const GuideTable table = particles.samplers.front()->copy_of_table();
    simulation.paths.resize(options_.paths);
    simulation.paths.resize(make_days(options_.paths, [&](std::uint32_t number) {
      simulation.paths[number] =
          day_with_event(*model_, table, guided.plan(), picker.pick(number), number, device_.target());
    }));
    RunReport whole = budget_.report(simulation.paths.size() == options_.paths);
    absorb(whole,
           {.status = simulation.run.status, .seed = options_.run.seed, .warnings = simulation.run.warnings});
    simulation.run = whole;
    return simulation;
  }

 private:
  [[nodiscard]] std::uint32_t steps_per_path() const { return problem_.samplers.front()->steps_per_path(); }

  /// Calls `make` for each day, in batches on the device's threads, until there are enough or the budget is
  /// cut short. Returns how many were made.
  std::size_t make_days(std::uint64_t paths, const std::function<void(std::uint32_t)>& make) {
    const Threads& threads = device_.threads();
    std::size_t done = 0;
    while (done < paths && (done == 0 || !budget_.cut_short())) {
      const std::size_t batch = std::min(paths - done, 16 * threads.count());
      threads.for_each(batch, [&](std::size_t i) { make(static_cast<std::uint32_t>(done + i)); });
      done += batch;
      budget_.spend(batch * steps_per_path());
      budget_.show(fmt::format("path {} of {}", done, paths));
    }
    return done;
  }

  const SimulateOptions& options_;
  const questions::Device& device_;
  std::shared_ptr<const SiteModel> model_;
  estimate::Problem problem_;
  Budget budget_;
};

}  // namespace

Simulation site_days(const SiteScenario& scenario, const SimulateOptions& options) {
  // The days themselves are drawn on the CPU, whatever the device.
  const double work = estimate::Guided::usual_work(scenario.time.horizon_h / scenario.time.step_h,
                                                   {.rel_error = kPickingError});
  const questions::Device device = questions::device_for_days(options, {work});
  DayMaker maker(scenario, options, device);
  Simulation simulation = options.given_event ? maker.with_event() : maker.plain();
  questions::complete_report(simulation.run, scenario, device);
  return simulation;
}

}  // namespace site

SampleDays sample_days(const Scenario& scenario, const RunOptions& options) {
  const auto* site = std::get_if<SiteScenario>(&scenario);
  if (site == nullptr) return {};
  const site::SiteModel model(*site);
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
