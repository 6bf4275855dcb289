// A scenario as JSON, with the keys that input/site_reader.cpp reads.
#include "output/json.hpp"

namespace windtail::output {
namespace {

template <class T>
Json or_stationary(const std::optional<T>& start) {
  return start ? Json(*start) : Json("stationary");
}

Json unless_empty(const std::vector<Pair>& points) { return points.empty() ? Json() : Json(points); }

}  // namespace

Json table_json(const Turbine& turbine) {
  Json json = Json::object({});
  if (const auto* ramp = std::get_if<RampCurve>(&turbine.curve)) {
    json.add({{"rated_w", ramp->rated_w},
              {"cut_in_m_s", ramp->cut_in_m_s},
              {"rated_m_s", ramp->rated_m_s},
              {"cut_out_m_s", ramp->cut_out_m_s}});
  } else {
    const auto& curve = std::get<MeasuredCurve>(turbine.curve);
    json.add({{"curve", curve.points}, {"cut_out_m_s", curve.cut_out_m_s}});
  }
  return json.add({{"count", turbine.count},
                   {"hub_height_m", turbine.hub_height_m},
                   {"shear_exponent", turbine.shear_exponent}});
}

Json table_json(const Battery& battery) {
  return Json::object(
      {{"capacity_wh", battery.capacity_wh},
       {"initial_fraction", battery.initial_fraction},
       {"power_w", battery.power_w},
       {"discharge_power_w", battery.discharge_power_w},
       {"charge_efficiency", battery.charge_efficiency},
       {"discharge_efficiency", battery.discharge_efficiency},
       {"reserve_fraction", battery.reserve_fraction},
       {"reserve_threshold_w", battery.reserve_threshold_w},
       {"reserve_release", battery.reserve_release == ReserveRelease::kHold ? "hold" : "dump"}});
}

Json table_json(const Wind& wind) {
  return Json::object({{"mean_m_s", wind.mean_m_s},
                       {"std_m_s", wind.std_m_s},
                       {"reversion_per_h", wind.reversion_per_h},
                       {"initial_m_s", or_stationary(wind.initial_m_s)},
                       {"speed_map_m_s", unless_empty(wind.speed_map_m_s)},
                       {"height_m", wind.height_m}});
}

Json table_json(const Demand& demand) {
  if (const auto* constant = std::get_if<ConstantDemand>(&demand))
    return Json::object({{"constant_w", constant->constant_w}});
  if (const auto* profile = std::get_if<ProfileDemand>(&demand)) {
    return Json::object({{"profile_w", profile->profile_w},
                         {"log_std", profile->log_std},
                         {"reversion_per_h", profile->reversion_per_h},
                         {"shape_map", unless_empty(profile->shape_map)}});
  }
  const auto& diffusion = std::get<PotentialDemand>(demand);
  return Json::object({{"potential", diffusion.potential},
                       {"center_w", diffusion.center_w},
                       {"scale_w", diffusion.scale_w},
                       {"relaxation_h", diffusion.relaxation_h},
                       {"initial_w", or_stationary(diffusion.initial_w)}});
}

Json table_json(const Solar& solar) {
  return Json::object({{"envelope", solar.envelope},
                       {"exponent", solar.exponent},
                       {"clearness_map", solar.clearness_map},
                       {"reversion_per_h", solar.reversion_per_h}});
}

Json table_json(const Time& time) {
  return Json::object(
      {{"horizon_h", time.horizon_h}, {"step_h", time.step_h}, {"start_hour", time.start_hour}});
}

Json scenario_json(const Scenario& scenario) {
  return std::visit([](const auto& model) { return model_json(model); }, scenario);
}

Json model_json(const SiteScenario& site) {
  const char* kind = site.event.kind == EventKind::kSpill ? "spill" : "shortfall";
  return Json::object({{"model", "site"},
                       {"time", table_json(site.time)},
                       {"wind", site.wind ? table_json(*site.wind) : Json()},
                       {"turbine", site.turbine ? table_json(*site.turbine) : Json()},
                       {"demand", table_json(site.demand)},
                       {"solar", site.solar ? table_json(*site.solar) : Json()},
                       {"panels", site.panels ? Json::object({{"peak_w", site.panels->peak_w}}) : Json()},
                       {"base", site.base ? Json::object({{"power_w", site.base->power_w}}) : Json()},
                       {"battery", site.battery ? table_json(*site.battery) : Json()},
                       {"event", Json::object({{"kind", kind}, {"threshold_w", site.event.threshold_w}})}});
}

}  // namespace windtail::output
