// The classical answer for a plant without a store: the capacity outage probability table.
#pragma once

#include "models/adequacy/outages/recorded.hpp"

namespace windtail::adequacy_model {

/// The largest power of which every unit that can fail is a whole multiple, to twelve digits.
double common_divisor_w(const Fleet& fleet);

/// All figures that depend on one step at a time. The plant has no store, and its backup never fails.
Adequacy convolve(const RecordedFleet& design);

}  // namespace windtail::adequacy_model
