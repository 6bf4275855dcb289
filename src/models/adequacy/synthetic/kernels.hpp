// The own loop of synthetic years on the CPU: the sums of whole years.
#pragma once

#include "cpu/kernels.hpp"
#include "models/adequacy/synthetic/meter.hpp"

namespace windtail::synthetic {

struct YearKernel {
  void (*sum_years)(const Year&, const YearBatch<float>&);
  void (*sum_years_with_outages)(const Year&, const YearBatch<float>&);
};

}  // namespace windtail::synthetic
