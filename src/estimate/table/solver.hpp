// Solves backwards, on a coarse grid, for a model's chance still to hit the event.
#pragma once

#include "core/budget.hpp"
#include "estimate/table/state_space.hpp"
#include "sampler/sampler.hpp"

namespace windtail::estimate {

/// Solves a table of about so many entries on the device of each sampler, which then follows it. If the
/// budget is cut short, the early slices are flat, and the table is still valid.
void solve_table(const StateSpace& space, double entries, const ParticleSamplers& samplers,
                 const Budget& budget);

}  // namespace windtail::estimate
