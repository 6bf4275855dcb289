// The parts that several models share, in plain words.
#pragma once

#include <string>
#include <vector>

#include "windtail/site.hpp"

namespace windtail::questions {

/// What is 0 or empty is not there.
struct PlantParts {
  double panels_w = 0;
  double turbines = 0;
  double turbines_w = 0;  ///< Of all together.
  double base_w = 0;
  std::optional<Battery> battery;
  std::vector<std::string> others;
};

/// "5 kW of panels, 2 turbines of 3 kW and a battery of 20 kWh"
std::string parts_text(const PlantParts& parts);

/// How it is run, and what it loses.
std::string battery_text(const Battery& battery);

/// The horizon and its steps.
std::string horizon_text(const Time& time);

}  // namespace windtail::questions
