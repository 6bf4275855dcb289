// Reads the table of `guided`: h(t, x), the chance that a path in state x at step t still hits the event.
//
// The ideal importance sampler is Doob's h-transform of the path. Two things approach it here. Particles are
// resampled in proportion to weight × h, and each normal is shifted along the slope of log h. The weights
// carry the likelihood ratio, so the estimate is unbiased whatever the table holds.
#pragma once

#include "lanes/elementary.hpp"
#include "lanes/forms.hpp"
#include "lanes/interpolation.hpp"
#include "lanes/noise.hpp"

namespace windtail::lanes {

/// A step gets a table by saying how many axes of its state the noise moves. See lanes/small_step.hpp for
/// their meaning.
template <class Step>
concept Steerable = Step::kNoisyAxes >
0;

/// The shifts of the three noisy axes share a word, so that a step reads the table once. Each is the signed
/// square of its ten bits, for fine steps near 0. The lowest two bits say how ripe the node is for a jump.
inline constexpr std::int32_t kRipest = 3;
inline constexpr float kLargestShift = 6;
inline constexpr float kShiftUnit = kLargestShift / (511 * 511);

/// In units of kShiftUnit.
template <int Axis, class Word>
WINDTAIL_INLINE auto unpack_shift(Word word) {
  const auto root = to_float(shift_right<22>(shift_left<10 * Axis>(word)));
  return root * abs(root);
}

/// The axis's share of the word.
template <int Axis, class F>
WINDTAIL_INLINE auto pack_shift(F shift) {
  const F root = sqrt(min(abs(shift), kLargestShift) * (1 / kShiftUnit));
  return shift_left<22 - 10 * Axis>(nearest(select(shift < 0.0F, 0.0F - root, root)) & 0x3FF);
}

struct Guide {
  /// Noise moves the first three axes. The last is a store, such as a battery's charge, which the others fill
  /// and drain.
  static constexpr int kStoreAxis = 3;
  static constexpr int kAxes = 4;
  static constexpr int kMostSources = 4;

  TableAxis axes[kAxes];
  /// Time is cut into slices of 2^slice_bits steps each. The offset makes the last one end at the horizon.
  std::int32_t slice_bits = 0;
  std::int32_t step_offset = 0;
  std::int32_t slice_size = 0;
  std::int32_t last_slice = 0;

  /// log h from a slice's first step on, given the state in which the step before was settled; and the packed
  /// shifts. Both are in the memory of the device.
  const float* log_chance = nullptr;
  const std::int32_t* shifts = nullptr;

  /// Turns an unpacked shift into one of each source's standard normal.
  float shift_scale[kMostSources] = {};

  /// A source that soon forgets its past can jump into the event at any step, which no shift can serve. So
  /// beyond `stretch_from`, the tail of its normals that faces the event is drawn out by 1 + stretch. It
  /// begins earlier by `stretch_advance` for each degree of the node's ripeness.
  float stretch = 0;
  float stretch_from = 0;
  float stretch_advance = 0;
  float stretch_direction = 1;

  /// The start's normals are drawn with this mean and deviation.
  float start_mean[kMostSources] = {};
  float start_std[kMostSources] = {1, 1, 1, 1};

  /// The form of the kernel that can follow this guide. Those of the usual forms have no stretch.
  template <class Step>
  [[nodiscard]] int form_for(const Step& model) const {
    return stretch > 0 ? kAnyForm : form_of(model);
  }

  /// In the kernel of a usual form, tells the compiler that there is no stretch, and which axes are read.
  template <int Form, class Step>
  WINDTAIL_INLINE void assume_form(const Step& model) {
    if constexpr (Form != kAnyForm) {
      stretch = 0;
      WINDTAIL_UNROLL
      for (int axis = 0; axis < kAxes; ++axis) axes[axis].is_read = model.has_axis(axis);
    }
  }

  /// Draws a particle, and returns the log of its weight.
  template <class Step, class F, class Noise>
  WINDTAIL_INLINE F start(const Step& model, F* state, const Noise& noise) const {
    Normals<F> z;
    noise.draw(0, kStartBlock, z);
    F log_weight = 0.0F;
    WINDTAIL_UNROLL
    for (int source = 0; source < Step::kSources; ++source) {
      const F drawn = z.step[source];
      z.step[source] = fma(drawn, start_std[source], start_mean[source]);
      log_weight =
          log_weight + fma((drawn - z.step[source]) * (drawn + z.step[source]), 0.5F, log(start_std[source]));
    }
    model.start_from(state, z.step);
    return log_weight;
  }

  /// The log of the chance to hit at this step or later.
  template <class Step, class F>
  WINDTAIL_INLINE F log_chance_from(const Step& model, const F* state, std::int32_t step) const {
    F settled[Step::kWords];
    WINDTAIL_UNROLL
    for (int word = 0; word < Step::kWords; ++word) settled[word] = state[word];
    const F margin = model.settle(settled, step).margin;
    F fraction[kAxes];
    F corner = 0.0F;
    WINDTAIL_UNROLL
    for (int axis = 0; axis < kAxes; ++axis)
      fraction[axis] = axes[axis].locate(Step::coordinate(settled, axis), corner);
    return select(margin >= 0.0F, 0.0F,
                  blend<0>(axes, log_chance + slice_start(step), nearest(corner), fraction));
  }

  /// Shifts the step's normals where `alive` is 1, and returns the log of the likelihood ratio.
  template <class Step, class View, class F>
  WINDTAIL_INLINE F steer(const View& now, F alive) const {
    F node = 0.0F;
    WINDTAIL_UNROLL
    for (int axis = 0; axis < kAxes; ++axis) {
      if (!axes[axis].is_read) continue;
      node = fma(rounded(axes[axis].position(Step::coordinate(now.state, axis))), to_float(axes[axis].stride),
                 node);
    }
    F cost = 0.0F;
    steer_from<Step, 0>(now, gather(shifts + slice_start(now.step), nearest(node)), alive, cost);
    return 0.0F - cost;
  }

 private:
  /// Shifts one normal, and adds minus the log of its likelihood ratio to the cost.
  template <bool Jumps, class View, class F>
  struct Shift {
    const Guide& guide;
    const View& now;
    const F& alive;
    const F& ripeness;
    F& cost;

    WINDTAIL_INLINE void operator()(int source, F amount) {
      F& z = now.normal(source);
      F by = amount * guide.shift_scale[source];
      if (Jumps && guide.stretch > 0) {
        const F early = fma(ripeness, guide.stretch_advance, -guide.stretch_from);
        const F beyond = max(fma(z, guide.stretch_direction, early), 0.0F) * alive;
        by = fma(beyond, guide.stretch * guide.stretch_direction, by);
        cost = cost -
               select(beyond > 0.0F, log(1 + guide.stretch), 0.0F);  // the slope of the map from z to z + by
      }
      // A normal z + by has the density exp(by z + by² / 2) times that of a plain normal of the same value.
      cost = fma(by, fma(by, 0.5F, z), cost);
      z = z + by;
      // A model need be stable only under the normals that plain paths can have.
      if (Jumps) z = clamp(z, static_cast<float>(-kLargestNormal), static_cast<float>(kLargestNormal));
    }
  };

  /// Along this axis and the noisy ones after it.
  template <class Step, int Axis, class View, class Word, class F>
  WINDTAIL_INLINE void steer_from(const View& now, const Word& word, const F& alive, F& cost) const {
    if constexpr (Axis < Step::kNoisyAxes) {
      if (axes[Axis].is_read) {
        const F ripeness = to_float(word & kRipest);
        Shift<Axis == Step::kJumpAxis, View, F> shift{*this, now, alive, ripeness, cost};
        Step::template shift_along<Axis>(now.state, unpack_shift<Axis>(word) * alive, shift);
      }
      steer_from<Step, Axis + 1>(now, word, alive, cost);
    }
  }

  [[nodiscard]] WINDTAIL_INLINE std::int32_t slice_start(std::int32_t step) const {
    return min((step + 1 + step_offset) >> slice_bits, last_slice) * slice_size;
  }
};

}  // namespace windtail::lanes
