// The own loop of crude Monte Carlo over outages on the CPU.
#pragma once

#include "cpu/kernels.hpp"
#include "models/adequacy/outages/step.hpp"

namespace windtail::adequacy_model {

struct OutageKernel {
  void (*sum_paths)(const RecordedPath&, const YearBatch<double>&);
};

}  // namespace windtail::adequacy_model
