// One cable's step, for any lane type F.
#pragma once

#include "model/small_step.hpp"
#include "model/wind.hpp"

namespace windtail::model {

struct Cable : SmallStep<1, 1> {
  Reverting heat;
  float limit_c = 0;

  template <class F, class Noise>
  WINDTAIL_INLINE void start(F* state, const Noise& noise) const {
    Normals<F> z;
    noise.draw(0, kStartBlock, z);
    state[0] = heat.start(z.step[0]);
  }

  template <class F, class Noise, class Clock>
  WINDTAIL_INLINE F advance(F* state, const Noise& noise, Clock block) const {
    Normals<F> z;
    noise.draw(0, block, z);
    F worst = -kHuge;
    WINDTAIL_UNROLL
    for (int i = 0; i < kBlockSteps; ++i) {
      state[0] = heat.next(state[0], z.step[i]);
      worst = max(worst, within_horizon(state[0] - limit_c, shift_left<2>(block) + i));
    }
    return worst;
  }

  template <class F, class Clock>
  WINDTAIL_INLINE F score(const F* state, Clock /*step*/) const {
    return state[0] - limit_c;
  }
};

}  // namespace windtail::model
