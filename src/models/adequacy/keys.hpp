// The keys of a scenario on records, and the options of `adequacy`.
#pragma once

#include "scenario/model.hpp"
#include "windtail/adequacy.hpp"

namespace windtail::scenario {

template <>
Keys tables_of(RecordsScenario& given);
template <>
void check_keys(const RecordsScenario& given);
template <>
Keys options_of(AdequacyOptions& options);

}  // namespace windtail::scenario
