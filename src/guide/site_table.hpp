// Solves backwards, on a coarse grid, for a site's chance still to hit.
#pragma once

#include "core/budget.hpp"
#include "core/threads.hpp"
#include "cpu/table_passes.hpp"
#include "model/site/model.hpp"
#include "sampler/guide_table.hpp"

namespace windtail::guide {

/// About `entries` entries. If the budget is cut short, the early slices are flat, and the table is still
/// valid.
GuideTable solve_table(const model::SiteModel& model, double entries, const cpu::TablePasses& passes,
                       const Threads& threads, const Budget& budget);

}  // namespace windtail::guide
