// `simulate` for a grid.
#pragma once

#include "study/experiment.hpp"
#include "windtail/simulate.hpp"

namespace windtail::study {

/// The steps that all paths together may have.
double most_moments(const model::GridModel& model);

Simulation grid_days(const GridScenario& scenario, const Experiment& experiment,
                     const SimulateOptions& options);

}  // namespace windtail::study
