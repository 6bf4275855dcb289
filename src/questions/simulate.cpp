// `simulate`: each model draws its own days.
#include "questions/simulate.hpp"
#include <cmath>
#include "core/require.hpp"
#include "questions/adapter.hpp"

namespace windtail {

namespace questions {

Device device_for_days(const SimulateOptions& options, Workload given_event) {
  RunOptions run = options.run;
  if (!options.given_event) {
    if (run.device.starts_with("cuda"))
      refuse("device", "plain days are drawn on the CPU; a GPU helps only with --given-event");
    if (run.device == "auto") run.device = "cpu";
  }
  return Device(run, given_event);
}

void check_days(const SimulateOptions& options, const estimate::Problem& problem, double most_steps) {
  constexpr double kMostDays = 1e5;
  if (options.given_event && problem.impossible)
    refuse("given-event", "the event is out of this model's reach, so no day has it");
  require_between("paths", static_cast<double>(options.paths), 1,
                  std::min(std::floor(most_steps / problem.samplers.front()->steps_per_path()), kMostDays));
}

Simulation Adapter::simulate(const SimulateOptions& /*options*/) const {
  refuse("model", "simulate draws the days of a site, a grid or a farm");
}

}  // namespace questions

Simulation simulate(const Scenario& scenario, const SimulateOptions& options) {
  return questions::adapter_of(scenario)->simulate(options);
}

}  // namespace windtail
