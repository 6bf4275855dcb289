// The base of every model whose state is a few words, and so stays in registers.
#pragma once

#include "lanes/noise.hpp"
#include "lanes/team.hpp"

namespace windtail::lanes {

/// The least that a model's settle() returns. The event is a margin of 0 or more.
template <class F>
struct Margin {
  F margin;
};

/// What a watcher sees of one step, after it is settled and before its noise acts.
template <class F, class Clock, class Outcome>
struct StepView {
  Clock step;
  const F* state;
  Outcome outcome;  ///< What settle() returned.
  F worst_margin;   ///< In this block so far.
  Normals<F>* normals;
  int index;  ///< Of the step within its block.

  /// The normal that is about to move a source. A watcher may change it.
  [[nodiscard]] WINDTAIL_INLINE F& normal(int source) const { return normals[source].step[index]; }
};

/// `Step` derives from this, and writes four functions for any lane type F:
///
///     start_from(state, z)       the first state, from one standard normal for each source of noise
///     settle(state, step)        what this state does at this step: it moves a store, and gives the margin
///     evolve(state, normals, i)  the next state, from each source's normals[source].step[i]
///     score(state, step)         the importance function of splitting: higher is nearer to the event
///
/// Source i moves word i of the state. A step's number is an integer if all lanes are at one step, and else a
/// vector.
///
/// A step that branches on its scenario may list its usual forms in `kForms`, with form() and assume(). It
/// then gets kernels without those branches; see lanes/forms.hpp.
template <class Step, int Words, int Sources>
struct SmallStep {
  static_assert(Sources <= Words && Sources <= kBlockSteps, "one block of normals must serve the start");
  static constexpr int kWords = Words;
  static constexpr int kSources = Sources;
  using Team = Solo;

  std::int32_t steps = 0;

  static WINDTAIL_INLINE constexpr std::int32_t words() { return kWords; }
  static WINDTAIL_INLINE constexpr std::int32_t space() { return kWords; }
  static WINDTAIL_INLINE constexpr std::int32_t sources() { return kSources; }
  /// A model hides this if some scenarios leave a source idle, whose normals then need not be drawn.
  static WINDTAIL_INLINE constexpr bool uses(int /*source*/) { return true; }

  [[nodiscard]] Effort effort() const {
    Effort effort{60};
    for (int source = 0; source < kSources; ++source)
      effort.instructions_per_step += self().uses(source) ? 45 : 0;
    return effort;
  }

  /// The event comes about in one way only.
  static WINDTAIL_INLINE constexpr std::uint32_t causes() { return 1; }
  template <class F>
  static WINDTAIL_INLINE F cause(const F* /*state*/) {
    return 0.0F;
  }

  [[nodiscard]] WINDTAIL_INLINE std::int32_t blocks() const {
    return (steps + kBlockSteps - 1) / kBlockSteps;
  }

  template <class F, class Noise>
  WINDTAIL_INLINE void start(F* state, const Noise& noise) const {
    Normals<F> z;
    noise.draw(0, kStartBlock, z);
    self().start_from(state, z.step);
  }

  /// Runs one block of steps, and returns its largest margin within the horizon.
  template <class F, class Noise, class Clock, class Watcher>
  WINDTAIL_INLINE F advance(F* state, const Noise& noise, Clock block, Watcher& watcher) const {
    Normals<F> normals[kSources];
    WINDTAIL_UNROLL
    for (int source = 0; source < kSources; ++source) {
      if (self().uses(source)) noise.draw(source, block, normals[source]);
    }
    F worst = -kHuge;
    WINDTAIL_UNROLL
    for (int i = 0; i < kBlockSteps; ++i) {
      const Clock step = shift_left<2>(block) + i;
      const auto outcome = self().settle(state, step);
      worst = max(worst, within_horizon(outcome.margin, step));
      watcher(
          StepView<F, Clock, decltype(self().settle(state, step))>{step, state, outcome, worst, normals, i});
      self().evolve(state, normals, i);
    }
    return worst;
  }

  template <class F, class Noise, class Clock>
  WINDTAIL_INLINE F advance(F* state, const Noise& noise, Clock block) const {
    NoWatcher nobody;
    return advance(state, noise, block, nobody);
  }

  // The rest serves lanes/guide.hpp. By default axis i of its table is word i, and a model hides what
  // differs.

  /// The axis whose noise may carry a path into the event in a single step.
  static constexpr int kJumpAxis = 0;

  /// False only if the table cannot vary along it.
  static WINDTAIL_INLINE constexpr bool has_axis(int axis) { return axis < kWords; }

  template <class F>
  static WINDTAIL_INLINE F coordinate(const F* state, int axis) {
    return axis < kWords ? state[axis] : F(0.0F);
  }

  /// Calls shift(source, amount) for each source whose normal must change to push the state up this axis.
  template <int Axis, class F, class Shift>
  static WINDTAIL_INLINE void shift_along(const F* /*state*/, F by, Shift& shift) {
    shift(Axis, by);
  }

 private:
  struct NoWatcher {
    template <class View>
    WINDTAIL_INLINE void operator()(const View& /*now*/) const {}
  };

  [[nodiscard]] WINDTAIL_INLINE const Step& self() const { return static_cast<const Step&>(*this); }

  /// The last block may overrun the horizon, where no margin counts.
  template <class F, class Clock>
  [[nodiscard]] WINDTAIL_INLINE F within_horizon(F margin, Clock step) const {
    return steps % kBlockSteps == 0 ? margin : select(to_float(step) < to_float(steps), margin, -kHuge);
  }
};

}  // namespace windtail::lanes
