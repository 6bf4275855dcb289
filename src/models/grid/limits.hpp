// Which lines of a grid have a limit.
#pragma once

#include "models/grid/linear_maps.hpp"
#include "windtail/grid.hpp"

namespace windtail::grid {

/// In the network's order, and without their factors. Peak limits count as out of reach until a run fixes
/// them.
std::vector<LimitedLine> limited_lines(const GridScenario& grid, const DcNetwork& network);

}  // namespace windtail::grid
