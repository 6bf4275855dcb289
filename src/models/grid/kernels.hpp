// The grid's own loop on the CPU: the peaks behind peak limits.
#pragma once

#include "cpu/kernels.hpp"
#include "models/grid/step.hpp"

namespace windtail::grid {

struct PeakKernel {
  /// Raises each line's entry of `peaks` to its highest loading in the first paths, a multiple of the lanes.
  void (*peak_loadings)(const Grid&, const Stream&, std::uint32_t paths, void* space, float* peaks);
};

}  // namespace windtail::grid
