// The thesis's rule for lines without ratings: each one's peak flow in a long run.
#pragma once

#include "windtail/grid.hpp"

namespace windtail::grid {

/// Turns peak limits into a list. The run has its own seed, so the limits belong to the scenario alone.
GridScenario with_fixed_limits(GridScenario grid);

}  // namespace windtail::grid
