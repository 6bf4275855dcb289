// Crude Monte Carlo over outages: whole passes through the records, in lanes and on GPUs.
#pragma once

#include "core/budget.hpp"
#include "models/adequacy/outages/recorded.hpp"

namespace windtail::questions {
class Device;
}

namespace windtail::adequacy_model {

Adequacy count_passes(const RecordedFleet& design, const AdequacyOptions& options,
                      const questions::Device& device, Budget& budget);

}  // namespace windtail::adequacy_model
