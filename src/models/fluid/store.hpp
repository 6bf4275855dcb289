// From a fluid scenario to its queue, and to days of its farm.
#pragma once

#include "models/fluid/queue.hpp"
#include "windtail/simulate.hpp"

namespace windtail::fluid {

/// The scenario has a battery.
fluid::Queue build_queue(const FluidScenario& scenario);

/// Checks the parts that are there, short of building a farm's chain.
void check(const FluidScenario& scenario);

Simulation farm_days(const FluidScenario& scenario, const SimulateOptions& options);

}  // namespace windtail::fluid
