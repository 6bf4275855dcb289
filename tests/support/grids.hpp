// Grids for the tests.
#pragma once

#include <random>

#include "support/sites.hpp"

namespace windtail::test {

inline GridScenario grid_config(const std::string& name) {
  return std::get<GridScenario>(ScenarioSource({config_file(name)}).resolve());
}

/// Connected, with loops, parallel circuits, taps, phase shifters and gaps in its numbers. Any bus may be the
/// slack.
Network random_network(std::size_t buses, std::mt19937& random);

/// On a random network, with batteries and a base flow, for 18 steps. Its risk is of the order of 1%.
GridScenario busy_grid(std::size_t buses, unsigned seed);

/// Flows by a dense solve of the whole system, for these injections at the network's buses.
std::vector<double> direct_flows_mw(const Network& network, const std::vector<double>& injections_mw,
                                    bool with_shifts);

}  // namespace windtail::test
