// Builders of the parts that only a site has. Each checks its own keys.
#pragma once

#include "model/noise.hpp"
#include "model/parts.hpp"
#include "model/site/daily.hpp"

namespace windtail::model {

struct BuiltPotential {
  PotentialModel model;
  Interval bounds;
};
BuiltPotential build_potential(const PotentialDemand& demand, double step_h, TablePool& tables);

DailyModel build_profile(const ProfileDemand& demand, const Time& time, std::int32_t steps,
                         TablePool& tables);
DailyModel build_solar(const Solar& solar, double peak_w, const Time& time, std::int32_t steps,
                       TablePool& tables);

}  // namespace windtail::model
