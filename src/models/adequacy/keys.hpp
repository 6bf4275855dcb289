// The keys of a scenario on records, and the options of its questions.
#pragma once

#include "scenario/model.hpp"
#include "windtail/credit.hpp"
#include "windtail/design.hpp"

namespace windtail::scenario {

template <>
Keys tables_of(RecordsScenario& given);
template <>
void check_keys(const RecordsScenario& given);
template <>
Keys options_of(AdequacyOptions& options);
template <>
Keys options_of(CreditOptions& options);
template <>
Keys options_of(DesignOptions& options);

}  // namespace windtail::scenario
