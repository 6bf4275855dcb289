// Rough estimates of a grid's risk for the annealing, each round on noise of its own.
#pragma once

#include "core/budget.hpp"
#include "models/grid/annealing.hpp"
#include "questions/device.hpp"

namespace windtail::grid {

std::vector<double> capacities_mwh(const Blocks& blocks, const GridScenario& grid);

/// The arguments must outlive it.
std::unique_ptr<Objective> make_objective(const GridScenario& grid, const questions::Device& device,
                                          const RunOptions& run, Budget& budget);

}  // namespace windtail::grid
