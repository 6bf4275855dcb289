// The wind, and what the turbines make of it.
#pragma once

#include "model/lane.hpp"

namespace windtail::model {

/// An Ornstein-Uhlenbeck process in steps: x' = x + pull - rate x + noise z.
/// The rate is kept apart from 1, where single precision would blur it.
struct Reverting {
  float rate = 0;
  float pull = 0;
  float noise = 0;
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

/// Power against modelled wind speed. Count, hub height and speed map are already folded in.
struct TurbineModel {
  float cut_in_m_s = 0;
  float cut_out_m_s = 0;
  float slope = 0;  ///< Per m/s: watts on a ramp, nodes in a table.
  float top = 0;    ///< The rated power of a ramp, or the last node of a table.
  std::int32_t table = -1;

  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F power_w(const float* tables, F speed_m_s) const {
    F power = clamp((speed_m_s - cut_in_m_s) * slope, 0.0F, top);
    if (table >= 0) power = select(speed_m_s < cut_in_m_s, 0.0F, interpolate(tables, table, power));
    return select(speed_m_s < cut_out_m_s, power, 0.0F);
  }
};

}  // namespace windtail::model
