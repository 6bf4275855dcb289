// Where in the grid should storage go?
#pragma once

#include <cstdint>
#include <vector>

#include "windtail/risk.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

struct PlaceOptions {
  /// For the two probabilities that are reported. The search works with rougher ones.
  double rel_error = 0.05;
  /// max_steps holds for each estimate, and max_seconds for the search.
  RunOptions run;
};

struct PlaceStep {
  std::uint64_t iteration = 0;
  double temperature = 0;
  double rough_probability = 0;  ///< As the search saw it, which is biased low.
};

struct Placing {
  std::vector<std::int64_t> buses;
  std::vector<double> capacity_mwh;
  std::vector<double> initial_capacity_mwh;
  /// Both on noise that the search has not seen.
  Estimate probability;
  Estimate initial_probability;
  std::vector<LineShare> lines;  ///< With the new placement.
  std::uint64_t iterations = 0;
  std::vector<PlaceStep> accepted;
  RunReport run;
};

/// It starts from the scenario's batteries if they are whole blocks that add up to the total, and else from
/// equal shares.
Placing place(const Scenario& scenario, const PlaceOptions& options = {});
Sheet to_sheet(const Placing& result, const Scenario& scenario, const PlaceOptions& options);

/// The scenario with these capacities, one for each bus of its injections.
GridScenario with_capacities(GridScenario grid, const std::vector<double>& capacity_mwh);

}  // namespace windtail
#pragma GCC visibility pop
