// What the steps have in common whose state is a few words, and so stays in registers.
#pragma once

#include "model/noise.hpp"
#include "model/team.hpp"

namespace windtail::model {

template <int Words, int Sources>
struct SmallStep {
  static constexpr int kWords = Words;
  static constexpr int kSources = Sources;
  using Team = Solo;

  std::int32_t steps = 0;

  static WINDTAIL_INLINE constexpr std::int32_t words() { return kWords; }
  static WINDTAIL_INLINE constexpr std::int32_t space() { return kWords; }
  static WINDTAIL_INLINE constexpr std::int32_t sources() { return kSources; }
  /// The event comes about in one way only.
  static WINDTAIL_INLINE constexpr std::uint32_t causes() { return 1; }
  template <class F>
  static WINDTAIL_INLINE F cause(const F* /*state*/) {
    return 0.0F;
  }

  [[nodiscard]] WINDTAIL_INLINE std::int32_t blocks() const {
    return (steps + kBlockSteps - 1) / kBlockSteps;
  }

  /// The last block may overrun the horizon, where no margin counts.
  template <class F, class Clock>
  [[nodiscard]] WINDTAIL_INLINE F within_horizon(F margin, Clock step) const {
    return steps % kBlockSteps == 0 ? margin : select(to_float(step) < to_float(steps), margin, -kHuge);
  }
};

}  // namespace windtail::model
