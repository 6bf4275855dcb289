// The tables of a site's scenario, and the keys of those that only a site has.
#pragma once

#include "input/keys.hpp"

namespace windtail::input {

void list_keys(auto& keys, Wind& wind) {
  keys.required("mean_m_s", wind.mean_m_s);
  keys.required("std_m_s", wind.std_m_s);
  keys.required("reversion_per_h", wind.reversion_per_h);
  keys.optional("initial_m_s", Start<Pair>{wind.initial_m_s});
  keys.optional("speed_map_m_s", wind.speed_map_m_s);
  keys.optional("height_m", wind.height_m);
}

void list_keys(auto& keys, PotentialDemand& demand) {
  keys.required("potential", demand.potential);
  keys.required("center_w", demand.center_w);
  keys.required("scale_w", demand.scale_w);
  keys.required("relaxation_h", demand.relaxation_h);
  keys.optional("initial_w", Start<double>{demand.initial_w});
}

void list_keys(auto& keys, ProfileDemand& demand) {
  keys.required("profile_w", demand.profile_w);
  keys.required("log_std", demand.log_std);
  keys.required("reversion_per_h", demand.reversion_per_h);
  keys.optional("shape_map", demand.shape_map);
}

void list_keys(auto& keys, Solar& solar) {
  keys.required("envelope", solar.envelope);
  keys.optional("exponent", solar.exponent);
  keys.required("clearness_map", solar.clearness_map);
  keys.required("reversion_per_h", solar.reversion_per_h);
}

void list_keys(auto& keys, Event& event) {
  keys.required("kind", Choice<EventKind>{event.kind, {"spill", "shortfall"}});
  keys.required("threshold_w", event.threshold_w);
}

void list_keys(auto& keys, SiteScenario& site) {
  keys.required("time", site.time);
  keys.optional("wind", site.wind);
  keys.optional("turbine", site.turbine);
  keys.required("demand", site.demand);
  keys.optional("solar", site.solar);
  keys.optional("panels", site.panels);
  keys.optional("base", site.base);
  keys.optional("battery", site.battery);
  keys.required("event", site.event);
}

}  // namespace windtail::input
