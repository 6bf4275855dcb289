// What `simulate` does alike for every model that has an event.
#pragma once

#include "estimate/problem.hpp"
#include "questions/device.hpp"
#include "windtail/simulate.hpp"

namespace windtail::questions {

/// Plain days are drawn on the CPU. A GPU helps only to find days with the event.
Device device_for_days(const SimulateOptions& options, Workload given_event);

/// Refuses days with an event that is out of reach, and more days than have `most_steps` steps in all.
void check_days(const SimulateOptions& options, const estimate::Problem& problem, double most_steps);

}  // namespace windtail::questions
