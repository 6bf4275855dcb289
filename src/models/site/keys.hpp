// The keys of a site's scenario, and the options of the questions about it.
#pragma once

#include "scenario/model.hpp"
#include "windtail/averages.hpp"
#include "windtail/fit.hpp"

namespace windtail::scenario {

/// The tables that a fit writes.
Keys wind_keys(Wind& wind);
Keys demand_keys(Demand& demand);
Keys solar_keys(Solar& solar);

template <>
Keys tables_of(SiteScenario& given);

template <>
Keys options_of(AveragesOptions& options);
template <>
Keys options_of(WindFitOptions& options);
template <>
Keys options_of(DemandFitOptions& options);
template <>
Keys options_of(SolarFitOptions& options);

}  // namespace windtail::scenario
