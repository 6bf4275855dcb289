// A PDE stage, row by row in one pass. Include it only through kernels.cpp.
#pragma once

#include "cpu/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using model::fma;

template <bool Limited>
WINDTAIL_INLINE void run_stage_row(const StageRows rows, std::ptrdiff_t state) {
  const double* from = rows.from + state * rows.stride;
  const double* base = rows.base + state * rows.stride;
  double* out = rows.out + state * rows.stride;
  const double speed = rows.speeds[state];
  const std::ptrdiff_t up = speed < 0 ? -1 : 1;
  const int first = rows.starts[state];
  const int end = rows.starts[state + 1];
  for (int cell = 0; cell < rows.cells; cell += kDoubleLanes) {
    Doubles jumps = rows.rates[first] * load(rows.from + rows.columns[first] * rows.stride + cell);
    for (int k = first + 1; k < end; ++k)
      jumps = fma(load(rows.from + rows.columns[k] * rows.stride + cell), rows.rates[k], jumps);
    const double* own = from + cell;
    const Doubles advected =
        model::advection<Limited>(load(own + 2 * up), load(own + up), load(own), load(own - up));
    store(out + cell, model::staged(rows.stage, load(base + cell), load(own), jumps, speed, advected));
  }
  model::extend_row(out, rows.cells, speed < 0);
}

inline void run_stage(const StageRows& rows, int first_state, int end_state) {
  for (int state = first_state; state < end_state; ++state)
    rows.limited ? run_stage_row<true>(rows, state) : run_stage_row<false>(rows, state);
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
