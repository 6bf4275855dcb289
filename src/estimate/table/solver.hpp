// Solves backwards, on a coarse grid, for a model's chance still to hit the event.
#pragma once

#include "core/budget.hpp"
#include "core/threads.hpp"
#include "cpu/table_passes.hpp"
#include "estimate/table/state_space.hpp"
#include "sampler/guide_table.hpp"

namespace windtail::estimate {

/// About `entries` entries. If the budget is cut short, the early slices are flat, and the table is still
/// valid.
GuideTable solve_table(const StateSpace& space, double entries, const cpu::TablePasses& passes,
                       const Threads& threads, const Budget& budget);

}  // namespace windtail::estimate
