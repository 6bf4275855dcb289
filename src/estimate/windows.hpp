// How often an event occurred in records, from stretches of them that overlap.
#pragma once

#include <cstdint>
#include <vector>

#include "windtail/estimate.hpp"

namespace windtail::estimate {

/// One horizon of the records.
struct Window {
  std::int64_t start_s = 0;
  bool hit = false;
};

/// The share of hits, with an error from batches of windows that are long enough to be independent. The
/// windows are in order of time.
Estimate share_of_hits(const std::vector<Window>& windows, double horizon_h);

}  // namespace windtail::estimate
