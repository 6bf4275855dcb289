// `simulate` for a site.
#pragma once

#include "windtail/simulate.hpp"

namespace windtail::site {

Simulation site_days(const SiteScenario& scenario, const SimulateOptions& options);

}  // namespace windtail::site
