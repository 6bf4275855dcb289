// The keys of a fluid store's scenario, and the options of `passage`.
#pragma once

#include "scenario/model.hpp"
#include "windtail/passage.hpp"

namespace windtail::scenario {

template <>
Keys tables_of(FluidScenario& given);
template <>
Keys options_of(PassageOptions& options);

}  // namespace windtail::scenario
