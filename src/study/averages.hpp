// Averages, with a target for one of the means alone.
#pragma once

#include "study/device.hpp"
#include "windtail/averages.hpp"
#include "windtail/metric.hpp"

namespace windtail::study {

/// With Metric::kProbability the target holds for every mean that is not negligible.
Averages averages(const Scenario& scenario, const AveragesOptions& options, const Device& device, Metric aim);

}  // namespace windtail::study
