// A PDE stage, row by row in one pass. Built once for each instruction set.
#include "models/fluid/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

using fluid::StageRows;

using lanes::fma;

/// With `Between`, the state's row in the generator is one entry, its diagonal and another, as in a chain of
/// births and deaths. Loads bound this loop, and such a row needs none for its rates and one for its own
/// cells.
template <bool Limited, bool Between>
WINDTAIL_INLINE void run_stage_row(const StageRows rows, std::ptrdiff_t state) {
  const double* from = rows.from + state * rows.stride;
  const double* base = rows.base + state * rows.stride;
  double* out = rows.out + state * rows.stride;
  const double speed = rows.speeds[state];
  const std::ptrdiff_t up = speed < 0 ? -1 : 1;
  const int first = rows.starts[state];
  const int end = rows.starts[state + 1];
  const double* first_target = rows.from + rows.columns[first] * rows.stride;
  const double* last_target = rows.from + rows.columns[end - 1] * rows.stride;
  const double first_rate = rows.rates[first];
  const double own_rate = Between ? rows.rates[first + 1] : 0;
  const double last_rate = rows.rates[end - 1];
  for (int cell = 0; cell < rows.cells; cell += kDoubleLanes) {
    const Doubles own = load(from + cell);
    Doubles jumps = first_rate * load(first_target + cell);
    if constexpr (Between) {
      jumps = fma(load(last_target + cell), last_rate, fma(own, own_rate, jumps));
    } else {
      for (int k = first + 1; k < end; ++k)
        jumps = fma(load(rows.from + rows.columns[k] * rows.stride + cell), rows.rates[k], jumps);
    }
    const Doubles advected = fluid::advection<Limited>(load(from + cell + 2 * up), load(from + cell + up),
                                                       own, load(from + cell - up));
    store(out + cell, fluid::staged<Limited>(rows.stage, load(base + cell), own, jumps, speed, advected));
  }
  fluid::extend_row(out, rows.cells, speed < 0);
}

template <bool Limited>
WINDTAIL_INLINE void run_stage_rows(const StageRows& rows, int first_state, int end_state) {
  for (int state = first_state; state < end_state; ++state) {
    const int first = rows.starts[state];
    const bool between = rows.starts[state + 1] - first == 3 && rows.columns[first + 1] == state;
    between ? run_stage_row<Limited, true>(rows, state) : run_stage_row<Limited, false>(rows, state);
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
