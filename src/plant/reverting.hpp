// A quantity that fluctuates about its mean: a component of the wind, an injection, the clearness of the sky.
#pragma once

#include "plant/lane.hpp"

namespace windtail::plant {

/// One step of the Ornstein-Uhlenbeck process dx = θ (μ - x) dt + σ √(2θ) dW, with z a standard normal:
///
///     x' = x + pull - rate × x + noise × z
///
/// The rate is kept apart from 1, where single precision would blur it. The members' comments give Euler's
/// step. The exact one has 1 - e^(-θ dt) for θ dt, and 1 - e^(-2θ dt) for 2θ dt.
struct Reverting {
  float rate = 0;   ///< θ dt
  float pull = 0;   ///< θ μ dt
  float noise = 0;  ///< σ √(2θ dt)
  float start_mean = 0;
  float start_std = 0;

  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F start(F z) const {
    return fma(z, start_std, start_mean);
  }

  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F next(F x, F z) const {
    return x + fma(z, noise, fma(x, -rate, pull));
  }
};

}  // namespace windtail::plant
