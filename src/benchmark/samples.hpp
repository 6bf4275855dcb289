// The scenarios of `devices --check`. They are built in code, so that the check needs no file.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "windtail/scenario.hpp"

namespace windtail::benchmark {

/// That of configs/household.toml, with a battery of 40 W.
SiteScenario household();

/// Synthetic sites of a few steps in which the event is common: one for each form that has kernels of its
/// own, and one for the kernels of any other. Each comes with a name.
std::vector<std::pair<std::string, SiteScenario>> small_sites();

/// A synthetic grid with the lines of the IEEE's 14 buses, and a battery at each.
GridScenario grid_of_14(double horizon_h, double step_h);

/// A made-up February of wind and sun, as a stored model of years, in which the battery often runs empty.
RecordsScenario short_year();

/// A synthetic store whose chain is a ring of states.
FluidScenario ring_store(std::size_t states, double horizon_h);

}  // namespace windtail::benchmark
