// From a scenario's tables to a GridScenario.
#pragma once

#include "input/document.hpp"
#include "windtail/grid.hpp"

namespace windtail::input {

/// Checks keys and types. Ranges are the model's to check.
GridScenario read_grid(const Table& tables, const Origin& first_file);

}  // namespace windtail::input
