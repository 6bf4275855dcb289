// Puts a battery's keys in watt-steps.
#include <fmt/format.h>

#include "core/require.hpp"
#include "plant/parts.hpp"

namespace windtail::plant {

template <class Real>
BatteryModel<Real> build_battery(const Battery& battery, const Event& event, double step_h) {
  if (battery.reserve_fraction > 0 && !battery.reserve_threshold_w && event.kind != EventKind::kSpill) {
    refuse("battery.reserve_fraction", "a reserve needs reserve_threshold_w, unless the event is a spill");
  }
  const double least = battery.minimum_fraction.value_or(0);
  if (battery.initial_fraction < least)
    refuse("battery.minimum_fraction",
           fmt::format("is above initial_fraction, which is {:g}", battery.initial_fraction));
  if (least + battery.reserve_fraction > 1 + 1e-12)
    refuse("battery.minimum_fraction", "and reserve_fraction add up to more than the whole battery");

  const auto real = [](double value) { return static_cast<Real>(value); };
  const double capacity = battery.capacity_wh / step_h;
  const double charge_power_w = battery.power_w.value_or(kHuge);
  return {.capacity = real(capacity * (1 - least)),
          .ordinary_capacity = real(capacity * std::max(1 - least - battery.reserve_fraction, 0.0)),
          .reserve_threshold_w = real(battery.reserve_threshold_w.value_or(event.threshold_w)),
          .charge_power_w = real(charge_power_w),
          .discharge_power_w = real(battery.discharge_power_w.value_or(charge_power_w)),
          .charge_efficiency = real(battery.charge_efficiency),
          .discharge_efficiency = real(battery.discharge_efficiency),
          .per_charge_efficiency = real(1 / battery.charge_efficiency),
          .per_discharge_efficiency = real(1 / battery.discharge_efficiency),
          .lossy = battery.charge_efficiency < 1 || battery.discharge_efficiency < 1,
          .dumps = battery.reserve_release == ReserveRelease::kDump};
}

template BatteryModel<float> build_battery(const Battery&, const Event&, double);
template BatteryModel<double> build_battery(const Battery&, const Event&, double);

std::vector<double> free_rates_w(const Battery& battery, std::vector<double> net_w) {
  auto endless = build_battery<double>(battery, {}, 1);
  endless.capacity = endless.ordinary_capacity = lanes::kHuge;
  for (double& power_w : net_w) {
    double charge = lanes::kHuge / 2;
    const BatteryFlows<double> flows = endless.step(charge, power_w);
    const double rate_w = power_w - flows.residual - flows.lost;
    power_w = std::abs(rate_w) > 1e-12 * std::abs(power_w) ? rate_w : 0;
  }
  return net_w;
}

}  // namespace windtail::plant
