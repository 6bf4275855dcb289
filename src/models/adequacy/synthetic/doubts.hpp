// The two doubts that a simulation's own error says nothing of: the records are a sample, and the model may
// be wrong.
#pragma once

#include "models/adequacy/synthetic/source.hpp"
#include "models/adequacy/synthetic/years.hpp"

namespace windtail::synthetic {

/// Fits the model again to years that are drawn with replacement, and gives each figure the spread that
/// results.
void add_refits(Adequacy& result, const RecordsScenario& scenario, const ClimateSource& source,
                const AdequacyOptions& options, const questions::Device& device, Budget& budget);

/// Warns if the model and the replay are further apart than the replay's own years explain.
void compare_with_replay(Adequacy& result);

}  // namespace windtail::synthetic
