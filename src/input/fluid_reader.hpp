// From a scenario's tables to a FluidScenario.
#pragma once

#include "input/document.hpp"
#include "windtail/fluid.hpp"

namespace windtail::input {

/// Checks keys, types and sizes. Ranges are the model's to check.
FluidScenario read_fluid(const Table& tables, const Origin& first_file);

}  // namespace windtail::input
