// One bus, its injection and its battery, as a coarse Markov chain. Time is counted in the model's steps.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "models/grid/model.hpp"

namespace windtail::grid {

using Lags = std::array<double, GridGuide::kLags>;

/// A value of the residual, and its chance.
struct Atom {
  double residual_w;
  double chance;
};

/// The cells of charge that a bus needs. Moving the charge between cells spreads it, so
/// cells that are wider than a usual move fill a large battery far too often.
int cells_for(const BusModel& bus);

/// The law of the bus's residual at the last lag, from the model's start.
std::vector<Atom> residual_law(const BusModel& bus, const Lags& lags, int cells);

/// The same after each of these rising numbers of steps.
std::vector<std::vector<Atom>> residual_laws(const BusModel& bus, std::span<const double> steps, int cells);

/// Writes log E[exp(tilt × residual)] for each charge node, power node and lag of the guide.
void tabulate_moments(const BusModel& bus, const Lags& lags, int cells, double tilt_per_w,
                      const GridGuide& guide, std::span<LagRow> table);

}  // namespace windtail::grid
