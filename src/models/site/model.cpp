// Assembles a site from its parts.
#include "models/site/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/require.hpp"
#include "models/site/keys.hpp"
#include "models/site/parts.hpp"

namespace windtail::site {
namespace {

/// Stands for "any amount above 0".
constexpr float kLeastThresholdW = 1e-20F;

/// `typical_w` gives the distance in power a scale where the threshold is 0.
SiteImportance build_importance(const Site& site, float typical_w) {
  const BatteryModel<float>& battery = site.battery;
  const bool spill = site.direction > 0;
  const float scale_w = site.threshold_w > kLeastThresholdW ? site.threshold_w : typical_w;
  SiteImportance importance{.power_limit_w = site.threshold_w, .per_threshold = 1 / scale_w};
  if (battery.capacity < 1e-10F) {
    importance.per_power_limit = 1 / scale_w;
    return importance;
  }
  importance.room_per_charge = -site.direction / battery.capacity;
  importance.room_when_empty = spill ? 1 : 0;
  const float limit_w = spill ? battery.charge_power_w : battery.discharge_power_w;
  if (limit_w < kHuge) {
    const float buffer_w = limit_w * (spill ? battery.per_charge_efficiency : battery.discharge_efficiency);
    importance.power_limit_w += buffer_w;
    importance.per_power_limit = 1 / (scale_w + buffer_w);
  }
  return importance;
}

}  // namespace

SiteModel::SiteModel(const SiteScenario& scenario) : step_h_(scenario.time.step_h) {
  scenario::check_keys(scenario);
  site_.steps = count_steps(scenario.time);
  site_.direction = scenario.event.kind == EventKind::kSpill ? 1 : -1;
  site_.threshold_w = std::max(static_cast<float>(scenario.event.threshold_w), kLeastThresholdW);

  // Parts that lack their partner are checked all the same, and left out of the step.
  const Wind wind = scenario.wind.value_or(Wind{});
  site_.has_wind = scenario.wind && scenario.turbine;
  speed_map_ = wind.speed_map_m_s;
  site_.east = build_wind_component(wind, 0, scenario.time);
  site_.north = build_wind_component(wind, 1, scenario.time);
  if (scenario.turbine) {
    const BuiltTurbine turbine = build_turbine(*scenario.turbine, wind, tables_);
    site_.turbine = turbine.model;
    if (site_.has_wind) turbine_bounds_w_ = turbine.bounds_w;
  }

  const double peak_w = scenario.panels.value_or(Panels{}).peak_w;
  site_.has_solar = scenario.solar && scenario.panels;
  if (scenario.solar) site_.solar = build_solar(*scenario.solar, peak_w, scenario.time, site_.steps, tables_);

  build_demand(scenario);

  const Battery battery = scenario.battery.value_or(Battery{});
  site_.battery = build_battery<float>(battery, scenario.event, step_h_);
  site_.start_charge = static_cast<float>(usable_start(battery) * usable_wh(battery) / step_h_);
  floor_wh_ = floor_wh(battery);
  const Interval net_w = net_power_bounds(0);
  site_.importance = build_importance(site_, static_cast<float>(std::max({-net_w.low, net_w.high, 1e-3})));
}

void SiteModel::build_demand(const SiteScenario& scenario) {
  if (scenario.base && scenario.base->penetration)
    refuse("base.penetration", "is for records, which have a peak");
  const double base_w = scenario.base.value_or(Base{}).power_w;
  if (const auto* constant = std::get_if<ConstantDemand>(&scenario.demand)) {
    constant_demand_w_ = constant->constant_w;
  } else if (const auto* profile = std::get_if<ProfileDemand>(&scenario.demand)) {
    site_.demand_form = DemandForm::kProfile;
    site_.profile = build_profile(*profile, scenario.time, site_.steps, tables_);
  } else {
    const BuiltPotential built =
        build_potential(std::get<PotentialDemand>(scenario.demand), step_h_, tables_);
    site_.demand_form = DemandForm::kPotential;
    site_.potential = built.model;
    demand_bounds_ = built.bounds;
  }
  site_.steady_w = static_cast<float>(base_w - constant_demand_w_);
}

Site SiteModel::step(const Mover& move) const {
  Site site = site_;
  site.tables = moved(tables_.values(), move);
  return site;
}

Interval SiteModel::net_power_bounds(std::int32_t step) const {
  Site windless = this->step();
  windless.has_wind = false;
  const auto net_w = [&](double turbine_w, double demand, float sky) {
    windless.steady_w = site_.steady_w + static_cast<float>(turbine_w);
    const float state[Site::kWords] = {0, 0, static_cast<float>(demand), sky, 0};
    return windless.net_power_w(state, step);
  };
  return {net_w(turbine_bounds_w_.low, demand_bounds_.high, -kTableReach),
          net_w(turbine_bounds_w_.high, demand_bounds_.low, kTableReach)};
}

bool SiteModel::event_is_impossible() const {
  // The charge rises with every net power before it, so the path of extreme powers bounds all others.
  const BatteryModel<float>& battery = site_.battery;
  float charge = site_.start_charge;
  for (std::int32_t step = 0; step < site_.steps; ++step) {
    const Interval bounds = net_power_bounds(step);
    const auto extreme_w = static_cast<float>(site_.direction > 0 ? bounds.high : bounds.low);
    // A surplus just short of the reserve's threshold may spill more than a larger one.
    const float short_of_reserve_w = std::min(extreme_w, std::nextafter(battery.reserve_threshold_w, -kHuge));
    float copy = charge;
    if (site_.margin_w(battery.step(copy, short_of_reserve_w).residual) >= 0) return false;
    if (site_.margin_w(battery.step(charge, extreme_w).residual) >= 0) return false;
  }
  return true;
}

}  // namespace windtail::site
