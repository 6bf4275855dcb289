// The battery's step. Energy is counted in watt-steps (Wh / step_h), so a power is also a step's energy.
#pragma once

#include "plant/lane.hpp"

namespace windtail::plant {

template <class F>
struct BatteryFlows {
  F residual;  ///< Surplus (above 0) or deficit that the battery left. Exactly 0 if no limit binds.
  F lost;      ///< In conversion.
  F dumped;    ///< Thrown out of the reserve.
};

/// Real is float for paths. For records it is double, or lanes of doubles with a battery in each.
template <class Real>
struct BatteryModel {
  Real capacity = 0;
  Real ordinary_capacity = 0;  ///< Without the reserve.
  Real reserve_threshold_w = 0;
  Real charge_power_w = 0;
  Real discharge_power_w = 0;
  Real charge_efficiency = 1;
  Real discharge_efficiency = 1;
  Real per_charge_efficiency = 1;
  Real per_discharge_efficiency = 1;
  bool lossy = false;
  bool dumps = false;

  /// Offers the battery a net power for one step.
  template <class F>
  WINDTAIL_INLINE BatteryFlows<F> step(F& charge, F net_w) const {
    const Real zero = 0;
    const auto surplus = net_w > zero;
    const F ceiling = select(net_w >= reserve_threshold_w, capacity, ordinary_capacity);
    F wanted = net_w;
    if (lossy) wanted = net_w * select(surplus, charge_efficiency, per_discharge_efficiency);

    const F most = clamp(ceiling - charge, zero, charge_power_w);
    const F rate = clamp(wanted, max(zero - charge, -discharge_power_w), most);
    F residual = net_w - rate;
    F lost = zero;
    if (lossy) {
      const F taken = rate * select(surplus, per_charge_efficiency, discharge_efficiency);
      residual = select(rate == wanted, zero, net_w - taken);
      lost = taken - rate;
    }

    const F filled = charge + rate;
    charge = min(filled, dumps ? ceiling : F(capacity));
    return {residual, lost, filled - charge};
  }
};

}  // namespace windtail::plant
