// What the turbines make of the wind.
#pragma once

#include "plant/lane.hpp"

namespace windtail::plant {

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

}  // namespace windtail::plant
