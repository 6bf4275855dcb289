// The four mean powers, for every output that holds them.
#pragma once

#include "output/json.hpp"
#include "questions/metrics.hpp"

namespace windtail::output {

using questions::kMeanFields;
using questions::MeanField;

Json means_json(const MeanPowers& means);

}  // namespace windtail::output
