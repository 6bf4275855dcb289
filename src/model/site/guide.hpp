// Reads a table of the chance still to hit: how promising a particle is, and which way to shift its noise.
// Whatever the table holds, the weights keep the estimate unbiased.
#pragma once

#include "model/site/step.hpp"

namespace windtail::model {

/// Evenly spaced nodes. An axis with one node does not matter, and is never read.
struct GuideAxis {
  float low = 0;
  float per_cell = 0;
  std::int32_t nodes = 1;
  std::int32_t stride = 0;

  template <class F>
  [[nodiscard]] WINDTAIL_INLINE F position(F value) const {
    return clamp((value - low) * per_cell, 0.0F, to_float(nodes - 1));
  }
};

/// Three shifts share a word. Each is the signed square of its ten bits, for fine steps near 0.
inline constexpr float kLargestShift = 6;
inline constexpr float kShiftUnit = kLargestShift / (511 * 511);

template <int Field, class Word>
WINDTAIL_INLINE auto unpack_shift(Word word) {
  const auto root = to_float(shift_right<22>(shift_left<10 * Field>(word)));
  return root * abs(root);
}

/// The field's share of the word.
template <int Field, class F>
WINDTAIL_INLINE auto pack_shift(F shift) {
  const F root = sqrt(min(abs(shift), kLargestShift) * (1 / kShiftUnit));
  return shift_left<22 - 10 * Field>(nearest(select(shift < 0.0F, 0.0F - root, root)) & 0x3FF);
}

struct SiteGuide {
  enum Axis : int { kSpeed, kDemand, kSky, kCharge };
  static constexpr int kAxes = 4;

  GuideAxis axes[kAxes];
  /// Slices of 2^slice_bits steps each, of which the last ends at the horizon.
  std::int32_t slice_bits = 0;
  std::int32_t step_offset = 0;
  std::int32_t slice_size = 0;
  std::int32_t last_slice = 0;
  /// The log of the chance to hit from a slice's first step on, given the state in which the step before
  /// left the battery; and the packed shifts. Both are in the memory of the device.
  const float* log_chance = nullptr;
  const std::int32_t* shifts = nullptr;

  /// Turns an unpacked shift into one of each source's standard normal. The quieter wind component gets less.
  float shift_scale[Site::kSources] = {};
  /// A demand that soon forgets its past can jump into the event at any step, which no shift can serve.
  /// So beyond `stretch_from`, the tail of its normals that faces the event is drawn out by 1 + stretch.
  float stretch = 0;
  float stretch_from = 0;
  float stretch_direction = 1;
  /// The start's normals are drawn with this mean and deviation.
  float start_mean[Site::kSources] = {};
  float start_std[Site::kSources] = {1, 1, 1, 1};

  /// Draws a particle, and returns the log of its weight.
  template <class F, class Noise>
  WINDTAIL_INLINE F start(const Site& site, F* state, const Noise& noise) const {
    Normals<F> z;
    noise.draw(0, kStartBlock, z);
    F log_weight = 0.0F;
    WINDTAIL_UNROLL
    for (int source = 0; source < Site::kSources; ++source) {
      const F drawn = z.step[source];
      z.step[source] = fma(drawn, start_std[source], start_mean[source]);
      log_weight =
          log_weight + fma((drawn - z.step[source]) * (drawn + z.step[source]), 0.5F, log(start_std[source]));
    }
    site.start_from(state, z.step);
    return log_weight;
  }

  /// The log of the chance to hit at this step or later.
  template <class F>
  WINDTAIL_INLINE F promise(const Site& site, const F* state, std::int32_t step) const {
    F after[Site::kWords];
    WINDTAIL_UNROLL
    for (int word = 0; word < Site::kWords; ++word) after[word] = state[word];
    const F margin_w =
        site.margin_w(site.battery.step(after[Site::kCharge], site.net_power_w(state, step)).residual);

    F fraction[kAxes];
    F corner = 0.0F;
    WINDTAIL_UNROLL
    for (int axis = 0; axis < kAxes; ++axis) {
      const F position = axes[axis].position(coordinate(after, axis));
      const F cell = max(min(rounded(position - 0.5F), to_float(axes[axis].nodes - 2)), 0.0F);
      fraction[axis] = position - cell;
      corner = fma(cell, to_float(axes[axis].stride), corner);
    }
    return select(margin_w >= 0.0F, 0.0F,
                  blend<0>(log_chance + slice_start(step), nearest(corner), fraction));
  }

  /// Shifts the step's normals where `alive` is 1, and returns the log of the likelihood ratio.
  template <class F>
  WINDTAIL_INLINE F steer(const SiteStep<F, std::int32_t>& now, F alive) const {
    F node = 0.0F;
    WINDTAIL_UNROLL
    for (int axis = 0; axis < kAxes; ++axis) {
      if (axes[axis].nodes == 1) continue;
      node =
          fma(rounded(axes[axis].position(coordinate(now.state, axis))), to_float(axes[axis].stride), node);
    }
    const auto word = gather(shifts + slice_start(now.step), nearest(node));

    F cost = 0.0F;
    if (axes[kSpeed].nodes > 1) {  // along the wind's own direction
      const F outward = unpack_shift<kSpeed>(word) * alive / max(Site::speed_m_s(now.state), 1e-6F);
      shift(now.normal(Site::kEast), outward * now.state[Site::kEast] * shift_scale[Site::kEast], cost);
      shift(now.normal(Site::kNorth), outward * now.state[Site::kNorth] * shift_scale[Site::kNorth], cost);
    }
    if (axes[kDemand].nodes > 1) {
      F& z = now.normal(Site::kDemand);
      F by = unpack_shift<kDemand>(word) * alive * shift_scale[Site::kDemand];
      if (stretch > 0) {
        const F beyond = max(fma(z, stretch_direction, -stretch_from), 0.0F) * alive;
        by = fma(beyond, stretch * stretch_direction, by);
        cost = cost - select(beyond > 0.0F, log(1 + stretch), 0.0F);  // the slope of the map from z to z + by
      }
      shift(z, by, cost);
      // The potential is proven stable only for the normals that plain paths can have.
      z = clamp(z, static_cast<float>(-kLargestNormal), static_cast<float>(kLargestNormal));
    }
    if (axes[kSky].nodes > 1)
      shift(now.normal(Site::kSky), unpack_shift<kSky>(word) * alive * shift_scale[Site::kSky], cost);
    return 0.0F - cost;
  }

 private:
  template <class F>
  WINDTAIL_INLINE static F coordinate(const F* state, int axis) {
    return axis == kSpeed ? Site::speed_m_s(state) : state[axis + 1];
  }

  [[nodiscard]] WINDTAIL_INLINE std::int32_t slice_start(std::int32_t step) const {
    return min((step + 1 + step_offset) >> slice_bits, last_slice) * slice_size;
  }

  /// Linear interpolation along this axis and those after it.
  template <int First, class F, class Index>
  WINDTAIL_INLINE F blend(const float* slice, Index corner, const F* fraction) const {
    if constexpr (First == kAxes) {
      return gather(slice, corner);
    } else if (First == kCharge && axes[First].nodes > 1) {  // its nodes lie side by side
      F below;
      F above;
      gather_pair(slice, corner, below, above);
      return fma(fraction[First], above - below, below);
    } else {
      const F below = blend<First + 1>(slice, corner, fraction);
      if (axes[First].nodes == 1) return below;
      return fma(fraction[First], blend<First + 1>(slice + axes[First].stride, corner, fraction) - below,
                 below);
    }
  }

  /// A normal z + by has the density exp(by z + by² / 2) times that of a plain normal of the same value.
  template <class F>
  WINDTAIL_INLINE static void shift(F& z, F by, F& cost) {
    cost = fma(by, fma(by, 0.5F, z), cost);
    z = z + by;
  }
};

}  // namespace windtail::model
