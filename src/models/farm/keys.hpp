// The keys of the table [farm], and the options of `fit farm`.
#pragma once

#include "scenario/key.hpp"
#include "windtail/farm.hpp"

namespace windtail::scenario {

Keys farm_keys(Farm& farm);

template <>
Keys options_of(FarmFitOptions& options);
/// Without those of the reader of records.
template <>
Keys options_of(FarmReadOptions& options);

}  // namespace windtail::scenario
