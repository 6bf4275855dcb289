// Solves the tables behind a grid's better importance function.
#pragma once

#include "core/budget.hpp"
#include "core/threads.hpp"
#include "models/grid/model.hpp"

namespace windtail::grid {

enum class Detail { kRough, kFine };

/// If nothing fluctuates, the table has no mode, and the model keeps the thesis's function.
GridGuideTable solve_table(const GridModel& model, Detail detail, const Threads& threads,
                           const Budget& budget);

}  // namespace windtail::grid
