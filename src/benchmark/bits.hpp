// What each kernel makes of a small job, to be compared between devices.
#pragma once

#include <string>
#include <vector>

#include "core/numbers.hpp"
#include "windtail/devices.hpp"

namespace windtail::benchmark {

struct KernelResult {
  std::string name;
  Numbers numbers;
  /// How far two devices may differ in any of them.
  double tolerance = 0;
};

/// Of every kernel that samples, in one order on every device.
std::vector<KernelResult> sampling_results(const std::string& device);
/// Of every scheme of `passage` that has kernels. On a GPU it needs cuSPARSE, and throws a RunError without.
std::vector<KernelResult> passage_results(const std::string& device);

std::vector<KernelCheck> compared(const std::vector<KernelResult>& found,
                                  const std::vector<KernelResult>& expected);

}  // namespace windtail::benchmark
