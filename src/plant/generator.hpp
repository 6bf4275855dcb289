// A generator that is up or down. In each step it fails with the chance step / MTTF, or is repaired with the
// chance step / MTTR. So it stays in a state for a geometric number of steps, and one draw gives a whole
// outage, where a draw for each step would be hundreds of times the work.
#pragma once

#include "lanes/noise.hpp"
#include "plant/lane.hpp"

namespace windtail::plant {

/// A unit is down in the steps from `from` up to `to`. Aligned so that a GPU moves both at once.
struct alignas(8) Outage {
  std::int32_t from;
  std::int32_t to;
};

struct OutageLaw {
  /// Each is 1 / ln(1 - p), where p is the chance of leaving that state in a step.
  float up_scale;
  float down_scale;
  /// The long-run share of time down.
  float down_chance;

  /// The outage that is under way at step 0 if the unit `is_down` then, or else its first. Geometric times
  /// have no memory, so it does not matter how long the state has lasted.
  [[nodiscard]] WINDTAIL_INLINE Outage first(const Words<std::uint32_t>& bits, bool is_down) const {
    const std::int32_t from = is_down ? 0 : steps_in_state(bits.x, up_scale);
    return {from, from + steps_in_state(bits.y, down_scale)};
  }

  /// For a unit that starts from its long-run law. Each unit needs a `noise` of its own.
  [[nodiscard]] WINDTAIL_INLINE Outage first(const PathNoise& noise) const {
    const Words<std::uint32_t> bits = noise.bits(0, 0);
    return first(bits, to_float(static_cast<std::int32_t>(bits.z >> 1)) < down_chance * 0x1p31F);
  }

  /// Calls down(from, to) for what the unit's outages cover of the steps from `begin` up to `end`. `outage`
  /// is its earliest that may reach them, and the result is the same for the steps that follow. The draw of
  /// an outage is addressed by the end of the one before, so it does not depend on how time is cut up.
  template <class Down>
  WINDTAIL_INLINE Outage follow(Outage outage, const PathNoise& noise, std::int32_t begin, std::int32_t end,
                                const Down& down) const {
    while (outage.from < end) {
      if (outage.to > begin) down(outage.from > begin ? outage.from : begin, min(outage.to, end));
      if (outage.to > end) break;
      const Words<std::uint32_t> bits = noise.bits(0, outage.to);
      outage.from = outage.to + steps_in_state(bits.x, up_scale);
      outage.to = outage.from + steps_in_state(bits.y, down_scale);
    }
    return outage;
  }

 private:
  /// The inverse of the geometric law, held so low that two such times and a path's steps fit in 31 bits.
  static WINDTAIL_INLINE std::int32_t steps_in_state(std::uint32_t bits, float scale) {
    const float log_uniform = scaled_log<31>(to_float(static_cast<std::int32_t>(bits >> 1)) + 0.5F, 1.0F);
    return 1 + truncate(min(log_uniform * scale, 1e9F));
  }
};

}  // namespace windtail::plant
