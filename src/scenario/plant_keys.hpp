// The keys of the tables that models share.
#pragma once

#include "scenario/table.hpp"
#include "windtail/site.hpp"

namespace windtail::scenario {

Keys time_keys(Time& time);
Keys battery_keys(Battery& battery);
Keys constant_demand_keys(ConstantDemand& demand);

Key turbine_table(std::optional<Turbine>* turbine);
Key panels_table(std::optional<Panels>* panels);
Keys base_keys(Base& base);

}  // namespace windtail::scenario
