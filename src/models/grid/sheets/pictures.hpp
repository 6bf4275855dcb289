// A grid's map, and its days step by step.
#pragma once

#include "questions/adapter.hpp"

namespace windtail::grid {

/// The network, with no line marked.
sheet::Graph network_graph(const Network& network, const std::string& title, const std::string& thick_lines);
/// With each line's share of the risk, and the stores.
sheet::Graph risk_graph(const GridScenario& grid, const std::vector<LineShare>& lines);

questions::Days listed_days(const GridPaths& days);

}  // namespace windtail::grid
