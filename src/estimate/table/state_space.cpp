// Ranges of axes, and the division of a table among them.
#include "estimate/table/state_space.hpp"
#include <algorithm>
#include <cmath>

namespace windtail::estimate {
namespace {

using lanes::Guide;

/// At a scale of 1, the store has so many nodes and the horizon about so many slices.
constexpr double kUsualStoreNodes = 26;
constexpr double kUsualSlices = 64;
/// A jump succeeds in one hour of the day and fails in the next, so it needs time finer than the other axes.
constexpr double kUsualSlicesForJumps = 128;
/// Fewer nodes cannot follow a tail. More make the transition matrices dear, whose cost grows as the cube.
constexpr double kLeastNodes = 8;
constexpr double kMostNodes = 384;

/// For nodes in single precision.
bool is_wide_enough(plant::Interval range) {
  const double width = range.high - range.low;
  return width > 1e-5 * std::abs(range.high) && width > 1e-20;
}

Guide layout_at_scale(const StateSpace& space, double scale) {
  Guide layout;
  const double slices = jumps(space) ? kUsualSlicesForJumps : kUsualSlices;
  while ((space.steps >> layout.slice_bits) > 1.4 * slices * std::clamp(scale, 0.5, 6.0)) ++layout.slice_bits;
  layout.last_slice = (space.steps - 1) >> layout.slice_bits;
  layout.step_offset = ((layout.last_slice + 1) << layout.slice_bits) - space.steps;
  layout.slice_size = 1;
  for (std::size_t axis = Guide::kAxes; axis-- > 0;) {
    const bool is_store = axis == Guide::kStoreAxis;
    const plant::Interval range = is_store ? space.store.range : space.noisy[axis].range;
    const double width = range.high - range.low;
    if (!is_wide_enough(range)) continue;
    const double usual = is_store ? kUsualStoreNodes : space.noisy[axis].usual_nodes;
    const double nodes = std::round(std::clamp(usual * scale, kLeastNodes, kMostNodes));
    layout.axes[axis] = {static_cast<float>(range.low), static_cast<float>((nodes - 1) / width),
                         static_cast<std::int32_t>(nodes), layout.slice_size, true};
    layout.slice_size *= layout.axes[axis].nodes;
  }
  return layout;
}

}  // namespace

double long_run_mean(const plant::Reverting& process) {
  return process.rate > 0 ? process.pull / process.rate : process.start_mean;
}

double widest_deviation(const plant::Reverting& process, std::int32_t steps) {
  double variance = std::pow(process.start_std, 2);
  if (process.rate > 0) {
    const double kept = std::pow(1.0 - process.rate, 2.0 * steps);
    variance = std::max(variance, kept * variance + (1 - kept) * std::pow(process.noise, 2) /
                                                        (process.rate * (2.0 - process.rate)));
  }
  return std::sqrt(variance);
}

NoisyAxis reverting_axis(const plant::Reverting& process, std::int32_t steps) {
  const double start = process.start_mean;
  const double end = std::lerp(long_run_mean(process), start, std::pow(1.0 - process.rate, steps));
  const double reach = kAxisReach * widest_deviation(process, steps);
  return {.range = {std::min(start, end) - reach, std::max(start, end) + reach},
          .move =
              [=](double x) {
                return Move{x * (1.0 - process.rate) + process.pull, process.noise};
              },
          .noise = process.noise,
          .resting = process.start_mean};
}

bool jumps(const StateSpace& space) {
  constexpr double kMostMemory = 0.85;  // with more, the event builds up over steps, and shifts serve it
  const NoisyAxis& axis = space.noisy[space.jump_axis];
  if (!is_wide_enough(axis.range)) return false;
  const double middle = (axis.range.low + axis.range.high) / 2;
  const double away = (axis.range.high - axis.range.low) / 8;
  return (axis.move(middle + away).mean - axis.move(middle - away).mean) / (2 * away) <= kMostMemory;
}

Guide lay_out_table(const StateSpace& space, double entries) {
  Guide chosen = layout_at_scale(space, 0);
  for (double scale = 0.3; scale < 8; scale *= 1.03) {
    const Guide finer = layout_at_scale(space, scale);
    if (finer.slice_size * (finer.last_slice + 1.0) > entries) break;
    chosen = finer;
  }
  return chosen;
}

}  // namespace windtail::estimate
