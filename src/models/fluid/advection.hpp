// How the charge's drift moves the chance of running empty between cells: the thesis's (6.9) and (6.19).
#pragma once

#include "lanes/lane.hpp"

namespace windtail::fluid {

using lanes::fma;
using lanes::max;
using lanes::min;
using lanes::select;

/// One stage of a Runge-Kutta step: out = keep × base + take × from + step_h × (the rate of change of from).
/// Without a limiter, `keep` must be 1 and `take` 0.
struct Stage {
  double keep;
  double take;
  double step_h;
  bool is_last = false;
};

/// Koren's limited slope, from the differences upwind and downwind of a cell.
template <class F>
WINDTAIL_INLINE F koren(F upwind, F downwind) {
  const F smooth = (upwind + 2 * downwind) * (1.0 / 3);
  return max(min(2 * min(upwind, downwind), smooth), 0.0) + min(max(2 * max(upwind, downwind), smooth), 0.0);
}

/// The change in a cell, for each cell that the charge crosses. The other values lie two and one cells upwind
/// of it, and one downwind.
template <bool Limited, class F>
WINDTAIL_INLINE F advection(F far, F near, F own, F next) {
  if constexpr (!Limited) return near - own;
  return near - own + 0.5 * (koren(near - far, own - near) - koren(own - near, next - own));
}

/// A draining state's chance is 1 below the first cell. Elsewhere, the last cell's value goes on.
WINDTAIL_INLINE double value_at(const double* row, int cells, int cell, bool drains) {
  return cell < 0 ? (drains ? 1 : row[0]) : row[cell < cells ? cell : cells - 1];
}

/// Writes those values into two cells beyond either end.
WINDTAIL_INLINE void extend_row(double* row, int cells, bool drains) {
  row[-2] = row[-1] = value_at(row, cells, -1, drains);
  row[cells + 1] = row[cells] = value_at(row, cells, cells, drains);
}

/// At any cell, the ends included. A draining state learns from lower charges, and a filling one from higher.
template <bool Limited>
WINDTAIL_INLINE double advection_at(const double* row, int cells, int cell, bool drains) {
  const int up = drains ? -1 : 1;
  return advection<Limited>(value_at(row, cells, cell + 2 * up, drains),
                            value_at(row, cells, cell + up, drains), row[cell],
                            value_at(row, cells, cell - up, drains));
}

/// Ahead of the front, values fade to where arithmetic is slow. They fall so little within a step that it is
/// enough to end them once in each.
template <class F>
WINDTAIL_INLINE F unless_faded(F value) {
  return select(value * value > 1e-200, value, 0.0);
}

/// `jumps` is the cell's entry of Q × from, and `speed` the cells that the charge gains in an hour.
template <bool Limited, class F>
WINDTAIL_INLINE F staged(const Stage& stage, F base, F from, F jumps, double speed, F advected) {
  const F start = Limited ? fma(base, stage.keep, stage.take * from) : base;
  const F value = fma(jumps, stage.step_h, fma(advected, max(speed, -speed) * stage.step_h, start));
  return stage.is_last ? unless_faded(value) : value;
}

/// The right side of an implicit step, at one cell.
WINDTAIL_INLINE double right_side(double keep, double base, double take, double from, double constant) {
  return unless_faded(keep * base + take * from + constant);
}

}  // namespace windtail::fluid
