// Runs a site's battery through windows of measured power, and counts those with the event.
#pragma once

#include <vector>

#include "core/budget.hpp"
#include "windtail/backtest.hpp"

namespace windtail::site {

struct Window {
  std::int64_t start_s = 0;
  bool hit = false;
};

/// The windows that the records cover without a gap, in order of time. Fewer if the budget is cut short.
std::vector<Window> replay_windows(const SiteScenario& site, const Measurements& measurements,
                                   std::uint64_t seed, Budget& budget);

/// The share of hits, with an error from batches of windows that are long enough to be independent.
Estimate share_of_hits(const std::vector<Window>& windows, double horizon_h);

}  // namespace windtail::site
