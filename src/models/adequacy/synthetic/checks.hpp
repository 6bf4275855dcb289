// Statistics of the records beside those of synthetic years, for the report.
#pragma once

#include "models/adequacy/synthetic/source.hpp"

namespace windtail::synthetic {

/// For each series its monthly means, daily shape and autocorrelation, and for the wind its calms.
std::vector<ModelCheck> weather_checks(const RecordsScenario& scenario, const ClimateSource& source,
                                       std::uint64_t seed);

}  // namespace windtail::synthetic
