// The fluid store's own loop on the CPU: a stage of its PDE.
#pragma once

#include "cpu/kernels.hpp"
#include "models/fluid/advection.hpp"

namespace windtail::fluid {

/// A PDE stage. Each row of a field has the boundary's values in two cells beyond either end, and room to
/// round its cells up to whole vectors.
struct StageRows {
  const double* from;
  const double* base;
  double* out;
  std::ptrdiff_t stride;
  int cells;
  /// The generator, with at least one entry in each row.
  const std::int32_t* starts;
  const std::int32_t* columns;
  const double* rates;
  const double* speeds;
  Stage stage;
  bool limited;
};

struct StageKernel {
  void (*run_stage)(const StageRows&, int first_state, int end_state);
};

}  // namespace windtail::fluid
