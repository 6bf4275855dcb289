// A site's days, step by step.
#pragma once

#include "questions/adapter.hpp"

namespace windtail::site {

sheet::Pictures sample_pictures(const SiteScenario& site, const SampleDays& days);
questions::Days listed_days(const SiteScenario& site, const Simulation& result);

}  // namespace windtail::site
