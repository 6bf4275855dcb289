// How much work goes into one launch. A workstation's display watchdog ends a kernel that runs for seconds,
// and the screen freezes long before that. So a batch is sized for about a tenth of a second, and paths that
// are too long for that run in slices of time.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "lanes/noise.hpp"
#include "lanes/team.hpp"
#include "processor.cuh"

namespace windtail::cuda {

/// The blocks of steps that one launch runs.
struct TimeSlice {
  std::int32_t first_block;
  std::int32_t end_block;
};

/// A wave is as many paths as the GPU holds at once. Fewer are taken to need as long.
class Pace {
 public:
  /// `resident_paths` are those of one multiprocessor.
  Pace(const Processor& gpu, lanes::Effort effort, unsigned resident_paths)
      : wave_(resident_paths * gpu.multiprocessors()),
        sharers_(gpu.sharers()),
        batch_bytes_(gpu.batch_bytes()),
        wave_blocks_(kLaunchCycles /
                     (resident_paths * lanes::kBlockSteps * effort.instructions_per_step / kLanesPerCycle +
                      effort.barriers * kBarrierCycles)) {}

  /// This estimate's share of a wave.
  [[nodiscard]] std::uint32_t free_paths() const { return std::max(wave_ / sharers_, 1U); }

  /// Whole waves, so that the last is not half empty. Little memory means fewer paths.
  [[nodiscard]] std::uint32_t paths_per_batch(double blocks, std::size_t bytes_per_path) const {
    const double paths = std::max(std::floor(wave_blocks_ / blocks), 1.0) * free_paths();
    return static_cast<std::uint32_t>(std::min<double>(
        paths, static_cast<double>(std::max<std::size_t>(batch_bytes_ / bytes_per_path, kWarpThreads))));
  }

  /// Cuts the horizon of so many paths into equal slices, each a multiple of `unit` blocks.
  [[nodiscard]] std::vector<TimeSlice> slices(std::int32_t blocks, double paths,
                                              std::int32_t unit = 1) const {
    const double launches = std::ceil(blocks / wave_blocks_ * std::max(paths / free_paths(), 1.0));
    const auto length = static_cast<std::int32_t>(std::ceil(blocks / launches / unit)) * unit;
    std::vector<TimeSlice> slices;
    for (std::int32_t first = 0; first < blocks; first += length)
      slices.push_back({first, std::min(first + length, blocks)});
    return slices;
  }

 private:
  /// A tenth of a second at 1.5 GHz.
  static constexpr double kLaunchCycles = 1.5e8;
  /// Half of what a multiprocessor can issue.
  static constexpr double kLanesPerCycle = 64;
  /// From one barrier to the next, a few loads wait for each other.
  static constexpr double kBarrierCycles = 300;

  unsigned wave_;
  unsigned sharers_;
  std::size_t batch_bytes_;
  double wave_blocks_;  ///< The blocks of steps that a wave runs in one launch.
};

}  // namespace windtail::cuda
