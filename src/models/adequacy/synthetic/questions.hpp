// `risk`, `compare` and `simulate` on records, which run on their synthetic years. The event is any shortfall
// in a year.
#pragma once

#include "questions/adapter.hpp"

namespace windtail::synthetic {

estimate::Problem problem_of(const RecordsScenario& scenario, const questions::Device& device);
Simulation simulate(const RecordsScenario& scenario, const SimulateOptions& options);
questions::Days listed_years(const SyntheticYears& years);

}  // namespace windtail::synthetic
