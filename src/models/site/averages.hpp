// Mean powers of a site.
#pragma once

#include "questions/adapter.hpp"

namespace windtail::site {

/// With Metric::kProbability the target holds for every mean that is not negligible, and else for that one
/// alone.
Averages averages(const SiteScenario& scenario, const AveragesOptions& options,
                  const questions::Device& device, Metric aim);

/// A short run of the same plain paths through each design.
std::vector<questions::HeadStart> run_together(std::span<const Design> designs, const RiskOptions& options,
                                               const questions::Device& device);

}  // namespace windtail::site
