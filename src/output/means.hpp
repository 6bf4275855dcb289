// The four mean powers, for every output that holds them.
#pragma once

#include "output/json.hpp"
#include "study/metrics.hpp"

namespace windtail::output {

using study::kMeanFields;
using study::MeanField;

Json means_json(const MeanPowers& means);

}  // namespace windtail::output
