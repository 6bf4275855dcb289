// The replay's own loop on the CPU, with a design in each lane.
#pragma once

#include "cpu/kernels.hpp"
#include "models/adequacy/replay_step.hpp"

namespace windtail::adequacy_model {

/// Some steps of several replays, whose batteries all dump their reserves or all hold them.
struct ReplayLeg {
  static constexpr std::size_t kMostSteps = 192;

  alignas(64) double net_w[kMostSteps][cpu::kMostDoubleLanes] = {};
  Plant<double> plants[cpu::kMostDoubleLanes];
  ReplayState<double> states[cpu::kMostDoubleLanes];
  std::size_t lanes = 0;
  std::size_t steps = 0;
};

struct ReplayKernel {
  void (*replay_leg)(ReplayLeg&);
};

}  // namespace windtail::adequacy_model
