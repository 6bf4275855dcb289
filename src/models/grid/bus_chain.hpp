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

/// The law of the bus's residual at the last lag, from the model's start.
std::vector<Atom> residual_law(const BusModel& bus, const Lags& lags, int cells);

/// Writes log E[exp(tilt × residual)] for each charge node, power node and lag of the guide.
void tabulate_moments(const BusModel& bus, const Lags& lags, int cells, double tilt_per_w,
                      const GridGuide& guide, std::span<LagRow> table);

}  // namespace windtail::grid
