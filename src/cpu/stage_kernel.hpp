// One state's row of a PDE stage, in loops that the compiler vectorises. Include it only through kernels.cpp.
#pragma once

#include "cpu/kernels.hpp"

namespace windtail::cpu::WINDTAIL_TARGET {

/// Adds the next `Count` entries of the generator's row to the jumps, in one pass.
template <int Count, bool First>
WINDTAIL_INLINE void add_jumps(const StageRow& row, int entry, double* __restrict jumps) {
  const double* from[Count];
  double rate[Count];
  for (int k = 0; k < Count; ++k) {
    from[k] = row.field + std::ptrdiff_t{row.columns[entry + k]} * row.cells;
    rate[k] = row.rates[entry + k];
  }
  for (int cell = 0, cells = row.cells; cell < cells; ++cell) {
    double sum = First ? rate[0] * from[0][cell] : jumps[cell] + rate[0] * from[0][cell];
    for (int k = 1; k < Count; ++k) sum += rate[k] * from[k][cell];
    jumps[cell] = sum;
  }
}

template <bool Limited>
WINDTAIL_INLINE void advect(const StageRow& row, const double* __restrict jumps) {
  const double* __restrict from = row.field + std::ptrdiff_t{row.state} * row.cells;
  const double* base = row.base;
  double* out = row.out;
  const model::Stage stage = row.stage;
  const double speed = row.speed;
  const int cells = row.cells;
  const int up = speed < 0 ? -1 : 1;
  WINDTAIL_INDEPENDENT
  for (int cell = 2; cell < cells - 2; ++cell) {
    const double advected =
        model::advection<Limited>(from[cell + 2 * up], from[cell + up], from[cell], from[cell - up]);
    out[cell] = model::staged(stage, base[cell], from[cell], jumps[cell], speed, advected);
  }
  for (int end = 0; end < 4; ++end) {
    const int cell = end < 2 ? end : cells - 4 + end;
    out[cell] = model::staged(stage, base[cell], from[cell], jumps[cell], speed,
                              model::advection_at<Limited>(from, cells, cell, speed < 0));
  }
}

inline void run_stage_row(const StageRow& row, double* jumps) {
  const int first = (row.entries - 1) % 4 + 1;
  switch (first) {
    case 1: add_jumps<1, true>(row, 0, jumps); break;
    case 2: add_jumps<2, true>(row, 0, jumps); break;
    case 3: add_jumps<3, true>(row, 0, jumps); break;
    default: add_jumps<4, true>(row, 0, jumps);
  }
  for (int entry = first; entry < row.entries; entry += 4) add_jumps<4, false>(row, entry, jumps);
  row.limited ? advect<true>(row, jumps) : advect<false>(row, jumps);
}

}  // namespace windtail::cpu::WINDTAIL_TARGET
