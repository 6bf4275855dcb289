// One cable's step, for any lane type F.
#pragma once

#include "lanes/small_step.hpp"
#include "plant/reverting.hpp"

namespace windtail::cable {

/// One word of state, the temperature, and one source of noise.
struct Cable : lanes::SmallStep<Cable, 1, 1> {
  /// The temperature is also the one axis of the table of `guided`.
  static constexpr int kNoisyAxes = 1;

  plant::Reverting heat;
  float limit_c = 0;

  template <class F>
  WINDTAIL_INLINE void start_from(F* state, const F* z) const {
    state[0] = heat.start(z[0]);
  }

  template <class F, class Clock>
  WINDTAIL_INLINE lanes::Margin<F> settle(const F* state, Clock /*step*/) const {
    return {state[0] - limit_c};
  }

  template <class F>
  WINDTAIL_INLINE void evolve(F* state, const lanes::Normals<F>* z, int i) const {
    state[0] = heat.next(state[0], z[0].step[i]);
  }

  template <class F, class Clock>
  WINDTAIL_INLINE F score(const F* state, Clock /*step*/) const {
    return state[0] - limit_c;
  }
};

}  // namespace windtail::cable
