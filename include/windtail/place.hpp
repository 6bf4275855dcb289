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
  /// Search from so many random placements, and keep the best of their results.
  std::optional<std::uint64_t> starts;
  /// Also estimate the risk with each of these totals of storage, of which there may be 100.
  std::vector<double> totals_mwh;
};

struct PlaceStep {
  std::uint64_t iteration = 0;
  double temperature = 0;
  double rough_probability = 0;  ///< As the search saw it, which is biased low.
};

/// The thesis's three rules, and a search that had no move to make or was cut short.
enum class PlaceStop { kMostMoves, kMostRejections, kNoImprovement, kOther };

/// The search from one start.
struct PlaceSearch {
  std::vector<double> initial_capacity_mwh;
  std::vector<double> capacity_mwh;
  /// Of the start, as the search saw it.
  double initial_rough_probability = 0;
  /// Of its result in the run-off, if there was one.
  std::optional<Estimate> probability;
  std::uint64_t iterations = 0;
  std::vector<PlaceStep> accepted;
  PlaceStop stopped_by = PlaceStop::kOther;
};

/// The risk with another total, which the buses share as in the new placement and as in the first.
struct PlaceTotal {
  double total_mwh = 0;
  Estimate probability;
  Estimate initial_probability;
};

/// The start, the iterations and the accepted moves are those of the search that won.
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
  std::vector<PlaceSearch> searches;
  std::vector<PlaceTotal> totals;
};

/// Without random starts, it starts from the scenario's batteries if they are whole blocks that add up to the
/// total, and else from equal shares.
Placing place(const Scenario& scenario, const PlaceOptions& options = {});
Sheet to_sheet(const Placing& result, const Scenario& scenario, const PlaceOptions& options);

/// The scenario with these capacities, one for each bus of its injections.
GridScenario with_capacities(GridScenario grid, const std::vector<double>& capacity_mwh);

}  // namespace windtail
#pragma GCC visibility pop
