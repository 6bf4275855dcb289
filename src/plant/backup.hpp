// A backup generator that may not start, may break while it runs, and may run out of fuel. It wears only
// while it runs, but is repaired by the clock. Fuel is counted as the watt-steps that it would give.
#pragma once

#include "plant/lane.hpp"

namespace windtail::plant {

template <class F>
struct BackupState {
  F fuel;
  F is_broken = 0;  ///< 0 or 1, as is the next.
  F is_running = 0;
};

/// One standard normal draw decides a step, so each chance is kept as the quantile below which it happens.
template <class Real>
struct BackupModel {
  Real repaired_below = kHuge;
  Real fails_running_below = -kHuge;
  Real fails_to_start_below = -kHuge;
  /// The chance of a repair, times that of failing to start right after it.
  Real fails_again_below = -kHuge;
  Real tank = kHuge;
  /// The tank is filled every so many steps, or never needs it if this is 0.
  std::int32_t delivery_steps = 0;
  bool can_fail = false;

  [[nodiscard]] WINDTAIL_INLINE bool is_plain() const { return !can_fail && delivery_steps == 0; }
  /// Whether the tank is filled at the start of this step.
  [[nodiscard]] WINDTAIL_INLINE bool delivers_at(std::int32_t step) const {
    return delivery_steps > 0 && step % delivery_steps == 0;
  }

  /// What it gives in one step, of a power that is wanted and is within its rating.
  template <class F>
  WINDTAIL_INLINE F step(BackupState<F>& state, F wanted_w, F draw) const {
    const Real zero = 0;
    const Real one = 1;
    const F offered_w = min(wanted_w, state.fuel);
    const auto was_broken = state.is_broken > zero;
    const F fails_below =
        select(was_broken, F(fails_again_below),
               select(state.is_running > zero, F(fails_running_below), F(fails_to_start_below)));
    const F stays_broken = select(draw >= repaired_below, state.is_broken, zero);
    const F breaks = select(offered_w > zero, select(fails_below > draw, one, zero), zero);
    state.is_broken = max(stays_broken, breaks);
    const F given_w = select(state.is_broken > zero, zero, offered_w);
    state.fuel = state.fuel - given_w;
    state.is_running = select(given_w > zero, one, zero);
    return given_w;
  }
};

}  // namespace windtail::plant
