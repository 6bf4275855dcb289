// A PDE stage, row by row in one pass. Built once for each instruction set.
#include "models/fluid/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using fluid::StageRows;

using lanes::fma;

/// The first `Held` entries of the state's row in the generator stay in registers.
template <bool Limited, int Held>
WINDTAIL_INLINE void run_stage_row(const StageRows rows, std::ptrdiff_t state) {
  const double* from = rows.from + state * rows.stride;
  const double* base = rows.base + state * rows.stride;
  double* out = rows.out + state * rows.stride;
  const double speed = rows.speeds[state];
  const std::ptrdiff_t up = speed < 0 ? -1 : 1;
  const int first = rows.starts[state];
  const int end = rows.starts[state + 1];
  const double* targets[Held];
  double rates[Held];
  for (int k = 0; k < Held; ++k) {
    targets[k] = rows.from + rows.columns[first + k] * rows.stride;
    rates[k] = rows.rates[first + k];
  }
  for (int cell = 0; cell < rows.cells; cell += kDoubleLanes) {
    Doubles jumps = rates[0] * load(targets[0] + cell);
    for (int k = 1; k < Held; ++k) jumps = fma(load(targets[k] + cell), rates[k], jumps);
    for (int k = first + Held; k < end; ++k)
      jumps = fma(load(rows.from + rows.columns[k] * rows.stride + cell), rows.rates[k], jumps);
    const double* own = from + cell;
    const Doubles advected =
        fluid::advection<Limited>(load(own + 2 * up), load(own + up), load(own), load(own - up));
    store(out + cell, fluid::staged(rows.stage, load(base + cell), load(own), jumps, speed, advected));
  }
  fluid::extend_row(out, rows.cells, speed < 0);
}

template <bool Limited>
WINDTAIL_INLINE void run_stage_rows(const StageRows& rows, int first_state, int end_state) {
  for (int state = first_state; state < end_state; ++state) {
    const int entries = rows.starts[state + 1] - rows.starts[state];
    entries >= 3 ? run_stage_row<Limited, 3>(rows, state) : run_stage_row<Limited, 1>(rows, state);
  }
}

inline void run_stage(const StageRows& rows, int first_state, int end_state) {
  rows.limited ? run_stage_rows<true>(rows, first_state, end_state)
               : run_stage_rows<false>(rows, first_state, end_state);
}

template <>
const fluid::StageKernel& kernels() {
  static constexpr fluid::StageKernel kTable{run_stage};
  return kTable;
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
