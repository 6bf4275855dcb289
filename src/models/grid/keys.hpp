// The keys of a grid's scenario, and the options of `place`.
#pragma once

#include "scenario/model.hpp"
#include "windtail/place.hpp"

namespace windtail::scenario {

/// The table [battery]: each key in MW and MWh, with one value for all buses or a list.
sheet::Group echo_batteries(std::vector<Battery> batteries);

template <>
Keys tables_of(GridScenario& given);
template <>
Keys options_of(PlaceOptions& options);

}  // namespace windtail::scenario
