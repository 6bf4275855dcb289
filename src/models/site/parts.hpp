// Builders of the parts that only a site has.
#pragma once

#include "lanes/noise.hpp"
#include "models/site/daily.hpp"
#include "plant/parts.hpp"

namespace windtail::site {

struct BuiltPotential {
  PotentialModel model;
  Interval bounds;
};
BuiltPotential build_potential(const PotentialDemand& demand, double step_h, TablePool& tables);

DailyModel build_profile(const ProfileDemand& demand, const Time& time, std::int32_t steps,
                         TablePool& tables);
DailyModel build_solar(const Solar& solar, double peak_w, const Time& time, std::int32_t steps,
                       TablePool& tables);

}  // namespace windtail::site
