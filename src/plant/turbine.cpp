// Builds the wind's step, and folds speed map, hub height and count into the turbine's curve.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "plant/parts.hpp"

namespace windtail::plant {
namespace {

constexpr int kCurveNodes = 2048;

MeasuredCurve checked(const RampCurve& ramp) {
  if (ramp.rated_m_s < ramp.cut_in_m_s + 1e-3) {
    refuse("turbine.rated_m_s", fmt::format("must be above cut_in_m_s, which is {:g}", ramp.cut_in_m_s));
  }
  if (ramp.cut_out_m_s < ramp.rated_m_s) {
    refuse("turbine.cut_out_m_s", fmt::format("must be at least rated_m_s, which is {:g}", ramp.rated_m_s));
  }
  return {{{ramp.cut_in_m_s, 0}, {ramp.rated_m_s, ramp.rated_w}}, ramp.cut_out_m_s};
}

MeasuredCurve checked(const MeasuredCurve& curve) {
  if (curve.points.size() < 2) refuse("turbine.curve", "needs at least two points");
  double previous = -1;
  for (const auto& [speed, power] : curve.points) {
    require_between("turbine.curve", speed, 0, kMostSpeed);
    require_between("turbine.curve", power, -kMostWatts, kMostWatts);
    if (speed <= previous) {
      refuse("turbine.curve", fmt::format("speeds must rise, but {:g} follows {:g}", speed, previous));
    }
    previous = speed;
  }
  if (curve.cut_out_m_s) {
    require_between("turbine.cut_out_m_s", *curve.cut_out_m_s, curve.points[1][0], kMostSpeed);
  }
  return {curve.points, curve.cut_out_m_s.value_or(previous * (1 + 1e-6))};
}

/// From the modelled speed to the speed at the hub, and back.
class HubSpeed {
 public:
  HubSpeed(const Turbine& turbine, const Wind& wind) : map_(wind.speed_map_m_s) {
    const double hub_m = turbine.hub_height_m.value_or(wind.height_m);
    shear_ = std::pow(hub_m / wind.height_m, turbine.shear_exponent);
  }

  [[nodiscard]] double of(double modelled) const { return shear_ * mapped_speed(map_, modelled); }

  /// The least modelled speed that gives `hub` or more.
  [[nodiscard]] double reaching(double hub) const {
    if (map_.empty()) return hub / shear_;
    if (of(0) >= hub) return 0;
    double low = 0;
    double high = 100 * kMostSpeed;
    for (int i = 0; i < 60; ++i) (of((low + high) / 2) >= hub ? high : low) = (low + high) / 2;
    return high;
  }

 private:
  std::span<const Pair> map_;
  double shear_ = 1;
};

/// A speed that the modelled wind exceeds with a chance far below any that we report.
double utmost_speed(const Wind& wind) {
  const Pair start = wind.initial_m_s.value_or(wind.mean_m_s);
  return std::max(std::hypot(start[0], start[1]), std::hypot(wind.mean_m_s[0], wind.mean_m_s[1])) +
         16 * std::max(wind.std_m_s[0], wind.std_m_s[1]);
}

}  // namespace

Reverting build_wind_component(const Wind& wind, std::size_t component, const Time& time) {
  const double mean = wind.mean_m_s.at(component);
  const double deviation = wind.std_m_s.at(component);
  const double start = wind.initial_m_s.value_or(wind.mean_m_s).at(component);

  if (!wind.speed_map_m_s.empty()) require_rising("wind.speed_map_m_s", wind.speed_map_m_s);
  Reverting process = build_reverting("wind.reversion_per_h", mean, deviation, wind.reversion_per_h, time);
  process.start_mean = static_cast<float>(start);
  if (wind.initial_m_s) process.start_std = 0;
  return process;
}

std::function<double(double)> power_curve(const Turbine& turbine, double wind_height_m) {
  require_between("wind.height_m", wind_height_m, 0.1, 1000);  // that of records, which no list has checked
  return [curve = std::visit([](const auto& given) { return checked(given); }, turbine.curve),
          shear = HubSpeed(turbine, {.height_m = wind_height_m}).of(1), count = turbine.count](double speed) {
    const double hub = shear * speed;
    const bool turns = hub >= curve.points.front()[0] && hub < curve.cut_out_m_s;
    return turns ? count * along(curve.points, std::min(hub, curve.points.back()[0])) : 0;
  };
}

BuiltTurbine build_turbine(const Turbine& turbine, const Wind& wind, TablePool& tables) {
  const MeasuredCurve curve = std::visit([](const auto& given) { return checked(given); }, turbine.curve);
  const HubSpeed hub(turbine, wind);
  const double first = hub.reaching(curve.points.front()[0]);
  const double last = hub.reaching(curve.points.back()[0]);
  TurbineModel model{.cut_in_m_s = static_cast<float>(first),
                     .cut_out_m_s = static_cast<float>(hub.reaching(curve.cut_out_m_s.value_or(0)))};

  if (std::holds_alternative<RampCurve>(turbine.curve) && wind.speed_map_m_s.empty()) {
    const double rated_w = turbine.count * curve.points.back()[1];
    model.slope = static_cast<float>(rated_w / (last - first));
    model.top = static_cast<float>(rated_w);
    return {model, {0, model.top}};
  }

  const double span = std::max(1e-3, std::min(last, utmost_speed(wind)) - first);
  std::vector<float> power_w;
  for (int node = 0; node <= kCurveNodes + 1; ++node) {
    const double speed = hub.of(first + span * node / kCurveNodes);
    const double within = std::clamp(speed, curve.points.front()[0], curve.points.back()[0]);
    power_w.push_back(static_cast<float>(turbine.count * along(curve.points, within)));
  }
  model.slope = static_cast<float>(kCurveNodes / span);
  model.top = kCurveNodes;
  model.table = tables.add(power_w);
  const auto [least, most] = std::ranges::minmax(power_w);
  return {model, {std::min(0.0F, least), std::max(0.0F, most)}};
}

double rated_w(const Turbine& turbine) {
  if (const auto* ramp = std::get_if<RampCurve>(&turbine.curve)) return ramp->rated_w;
  double most_w = 0;
  for (const Pair& point : std::get<MeasuredCurve>(turbine.curve).points) most_w = std::max(most_w, point[1]);
  return most_w;
}

}  // namespace windtail::plant
