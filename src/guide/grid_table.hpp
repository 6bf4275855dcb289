// Solves the tables behind a grid's better importance function.
#pragma once

#include "core/budget.hpp"
#include "core/threads.hpp"
#include "model/grid/model.hpp"

namespace windtail::guide {

enum class Detail { kRough, kFine };

/// If nothing fluctuates, the table has no route, and the model keeps the thesis's function.
model::GridGuideTable solve_table(const model::GridModel& model, Detail detail, const Threads& threads,
                                  const Budget& budget);

}  // namespace windtail::guide
