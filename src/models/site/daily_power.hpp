// The powers that follow the clock, as functions of their standard normal. The tables and the fits share
// them.
#pragma once

#include <algorithm>
#include <cmath>

#include "plant/curve.hpp"
#include "plant/lane.hpp"

namespace windtail::site {

using namespace plant;  // the shared parts, and the operations of a lane

inline double profile_power_w(const ProfileDemand& demand, std::size_t part, double z) {
  const double shape = demand.shape_map.empty() ? z : along(demand.shape_map, z);
  return demand.profile_w[part] *
         std::exp(std::min(demand.log_std[part % demand.log_std.size()] * shape, 100.0));
}

inline double clearness(const Solar& solar, double z) {
  return along(solar.clearness_map,
               std::clamp(z, solar.clearness_map.front()[0], solar.clearness_map.back()[0]));
}

/// Per unit of peak power.
inline double solar_output(const Solar& solar, std::size_t part, double z) {
  return solar.envelope[part] * std::pow(clearness(solar, z), solar.exponent[part % solar.exponent.size()]);
}

}  // namespace windtail::site
