// The last stage: looks at a finished series as an engineer would, for faults that no earlier stage knew.
#pragma once

#include "records/log.hpp"

namespace windtail::records {

/// Warns of whatever does not look like the quantity. It changes nothing.
void check_series(const Series& series, Quantity quantity, Log& log);

}  // namespace windtail::records
