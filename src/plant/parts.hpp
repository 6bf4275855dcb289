// Builders of the parts that models share. The lists of keys have checked each value's range, and these check
// how the values fit together.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "lanes/tables.hpp"
#include "plant/battery.hpp"
#include "plant/curve.hpp"
#include "plant/reverting.hpp"
#include "plant/turbine.hpp"

namespace windtail::plant {

/// Limits that keep every product within single precision.
inline constexpr double kMostWatts = 1e13;
inline constexpr double kMostWattHours = 1e16;
inline constexpr double kMostSpeed = 1000;

inline constexpr std::int32_t kMostSteps = 1'000'000;

struct Interval {
  double low = 0;
  double high = 0;
};

std::int32_t count_steps(const Time& time);

/// With a stationary start. `key` is that of the reversion.
Reverting build_reverting(std::string_view key, double mean, double deviation, double reversion_per_h,
                          const Time& time);
Reverting build_wind_component(const Wind& wind, std::size_t component, const Time& time);

/// A warning, if Euler's step adds enough to the variance of a process with this reversion to matter.
std::optional<std::string> inflation_warning(std::string_view key, double reversion_per_h, const Time& time);

struct BuiltTurbine {
  TurbineModel model;
  Interval bounds_w;
};
BuiltTurbine build_turbine(const Turbine& turbine, const Wind& wind, TablePool& tables);

/// The power of all the turbines at a measured speed, in double precision.
std::function<double(double)> power_curve(const Turbine& turbine, double wind_height_m);

/// A model's charge counts from the least that the battery may hold. Results add this to it again.
inline double floor_wh(const Battery& battery) {
  return battery.minimum_fraction.value_or(0) * battery.capacity_wh;
}
inline double usable_wh(const Battery& battery) { return battery.capacity_wh - floor_wh(battery); }
/// As a share of the usable capacity.
inline double usable_start(const Battery& battery) {
  const double least = battery.minimum_fraction.value_or(0);
  return (battery.initial_fraction - least) / (1 - least);
}

template <class Real>
BatteryModel<Real> build_battery(const Battery& battery, const Event& event, double step_h);

/// How fast the charge changes at each of these net powers, while the battery is far from both its ends.
std::vector<double> free_rates_w(const Battery& battery, std::vector<double> net_w);

/// The most that one of them gives.
double rated_w(const Turbine& turbine);

}  // namespace windtail::plant
