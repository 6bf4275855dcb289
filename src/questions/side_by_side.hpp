// Runs estimates that do not depend on each other together.
//
// On GPUs each gets a host thread and a stream, so their kernels share the GPU, and one's work on the host
// hides behind the kernels of the others. Each is the estimate that it would be alone, with the same digits.
// On a CPU, which one estimate fills, they run one after another.
#pragma once

#include <algorithm>
#include <vector>

#include "core/together.hpp"
#include "questions/device.hpp"

namespace windtail::questions {

/// The size of the next batch, where so many estimates are left. Batches come out about equal.
inline std::size_t next_batch(const Device& device, std::size_t left) {
  const std::size_t batches = (left + device.most_side_by_side() - 1) / device.most_side_by_side();
  return (left + batches - 1) / batches;
}

/// Returns estimate(i, its part of the device) for each i below `count`. The first runs on the calling
/// thread.
template <class Estimator>
auto side_by_side(const Device& device, std::size_t count, const Estimator& estimate) {
  return run_together(count, [&](std::size_t i) { return estimate(i, device.part(i, count)); });
}

}  // namespace windtail::questions
