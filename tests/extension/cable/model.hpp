// Lists a cable's keys, checks them, and builds its step.
#pragma once

#include <string>

#include "core/require.hpp"
#include "model/cable/step.hpp"
#include "model/keys.hpp"
#include "model/parts.hpp"
#include "windtail/cable.hpp"

namespace windtail::model {

void list_keys(auto& keys, Conductor& conductor) {
  keys.required("mean_c", conductor.mean_c);
  keys.required("std_c", conductor.std_c);
  keys.required("reversion_per_h", conductor.reversion_per_h);
  keys.optional("limit_c", conductor.limit_c);
}

void list_keys(auto& keys, CableScenario& cable) {
  keys.required("time", cable.time);
  keys.required("conductor", cable.conductor);
}

struct CableModel {
  Cable cable;

  [[nodiscard]] Cable step(const Mover& /*move*/ = in_place) const { return cable; }
  [[nodiscard]] bool event_is_impossible() const { return false; }
};

inline CableModel build(const CableScenario& scenario) {
  const auto& [mean_c, std_c, reversion_per_h, limit_c] = scenario.conductor;
  require_between("conductor.mean_c", mean_c, -100, 1000);
  require_between("conductor.std_c", std_c, 0, 1000);
  require_between("conductor.limit_c", limit_c, -100, 1000);
  return {{{count_steps(scenario.time)},
           build_reverting("conductor.reversion_per_h", mean_c, std_c, reversion_per_h, scenario.time.step_h),
           static_cast<float>(limit_c)}};
}

inline std::string event_text(const CableScenario& /*scenario*/) { return "an overheated cable"; }
inline std::vector<std::string> remarks(const CableScenario& /*scenario*/) { return {}; }

}  // namespace windtail::model
