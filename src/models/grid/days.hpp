// `simulate` for a grid.
#pragma once

#include "estimate/problem.hpp"
#include "models/grid/model.hpp"
#include "windtail/simulate.hpp"

namespace windtail::grid {

/// The steps that all paths together may have.
double most_moments(const GridModel& model);

Simulation grid_days(const GridScenario& scenario, const GridModel& model, const estimate::Problem& problem,
                     const SimulateOptions& options);

}  // namespace windtail::grid
