// Runs a site's battery through windows of measured power, and counts those with the event.
#pragma once

#include <vector>

#include "core/budget.hpp"
#include "estimate/windows.hpp"
#include "windtail/backtest.hpp"

namespace windtail::site {

using estimate::Window;

/// The windows that the records cover without a gap, in order of time. Fewer if the budget is cut short.
std::vector<Window> replay_windows(const SiteScenario& site, const Measurements& measurements,
                                   std::uint64_t seed, Budget& budget);

}  // namespace windtail::site
