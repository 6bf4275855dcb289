// The paths of `simulate` for a model without particles. Every draw has an address, so a hit of splitting can
// be run again from the trials of its lineage.
#pragma once

#include "estimate/problem.hpp"
#include "windtail/simulate.hpp"

namespace windtail::questions {

/// Gives each block's noise, and at -1 that of the start.
using NoiseAt = std::function<lanes::PathNoise(std::int32_t block)>;

/// Calls `run_path` for each path, plain or with the event, until there are enough or the budget ends.
RunReport draw_paths(const estimate::Problem& problem, const SimulateOptions& options,
                     const std::function<void(const NoiseAt&)>& run_path);

}  // namespace windtail::questions
