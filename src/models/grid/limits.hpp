// Which lines of a grid are in service, and which of those have a limit.
#pragma once

#include "models/grid/linear_maps.hpp"
#include "windtail/grid.hpp"

namespace windtail::grid {

/// Their positions in the network, rising.
std::vector<std::size_t> lines_out_of_service(const GridScenario& grid);

/// In the network's order, and without their factors. Peak limits count as out of reach until a run fixes
/// them.
std::vector<LimitedLine> limited_lines(const GridScenario& grid, const DcNetwork& network);

}  // namespace windtail::grid
