// The importance function of `guided` on a grid: a Chernoff estimate of the chance still to overload.
//
// A failure mode is one line, overloaded in one direction. For any tilt θ > 0,
//
//     P(loading ≥ 1) ≤ exp(-θ) E[exp(θ × loading)].
//
// The loading is a weighted sum over the buses. If they are independent, that expectation is a product with a
// factor for each bus, which depends on its injection and charge alone, and on the lag: how far we look
// ahead. Tables hold the logs of those factors. The likeliest mode counts at each lag, and the estimate is
// the sum over the time that is left.
#pragma once

#include "lanes/elementary.hpp"
#include "models/grid/linear_map.hpp"

namespace windtail::grid {

struct GridGuide {
  /// Times ahead, from 0 up to the horizon. All of them fit one vector, or a few.
  static constexpr int kLags = 16;
  /// Injections are tabled within so many deviations of their mean.
  static constexpr float kReach = 7.2F;
  /// Is added to the logs of rates, as a team can only find the largest of numbers that are not negative.
  static constexpr float kLift = 80;

  std::int32_t modes = 0;  ///< With none, there is no guide.
  std::int32_t power_nodes = 0;
  std::int32_t charge_nodes = 0;
  /// A mode's factors are those of the buses that matter to it, and follow those of the mode before.
  const std::int32_t* first_factors = nullptr;  ///< By mode, and then the number of all.
  const std::int32_t* factor_buses = nullptr;
  const float* log_moments = nullptr;  ///< By factor, charge, power and lag.
  const float* log_rates = nullptr;    ///< By mode and lag: what turns the product into overloads a step.
  /// For each slice of time, two rows of kLags: the steps that each lag stands for, and how far it is pulled
  /// toward the lag before, which puts the last one on the horizon.
  const float* spans = nullptr;
  float slices_per_step = 0;
  /// Charges move slowly, so the tables are read only at every step that this mask clears, or under load.
  std::int32_t quiet_mask = 0;
  float watch_from = 0;  ///< The loading from which they are read at every look.
  float log_risk = 0;    ///< At the start.

  /// Nodes crowd toward an empty and a full battery, where the tables bend.
  template <class F>
  WINDTAIL_INLINE static F charge_position(F fraction) {
    const F from_end = sqrt(max(min(fraction, 1.0F - fraction), 0.0F) * 0.5F);
    return select(fraction < 0.5F, from_end, 1.0F - from_end);
  }

  /// Notes a bus's cell, and its place in the cell, in a slot.
  template <class F>
  WINDTAIL_INLINE void locate(F deviations, F charge_fraction, Slot<F>& place) const {
    const F power = clamp(fma(deviations, 0.5F / kReach, 0.5F), 0.0F, 1.0F) * to_float(power_nodes - 1);
    const F charge = charge_position(charge_fraction) * to_float(charge_nodes - 1);
    const F column = min(to_float(truncate(power)), to_float(power_nodes - 2));
    const F row = min(to_float(truncate(charge)), to_float(charge_nodes - 2));
    place.step[0] = fma(row, to_float(power_nodes), column);
    place.step[1] = power - column;
    place.step[2] = charge - row;
  }

  [[nodiscard]] WINDTAIL_INLINE bool is_due(std::int32_t step, float loading) const {
    return (step & quiet_mask) == 0 || loading >= watch_from;
  }

  /// For a line without a mode: as if its flow were normal, and it carried a hundredth of the risk.
  template <class F>
  WINDTAIL_INLINE F log_chance_by_loading(F loading) const {
    return fma(loading, 0.0F - loading, 1.0F) * (log_risk - 4.6F);
  }

  /// Raises each lag's log rate to this mode's. It takes one lane at a time, as its lags lie side by side in
  /// memory, where a vector of lanes would need gathers.
  template <class F>
  WINDTAIL_INLINE void raise(float (&largest)[kLags], std::int32_t mode, const Slot<F>* places,
                             int lane) const {
    float sum[kLags];
    WINDTAIL_UNROLL
    for (int lag = 0; lag < kLags; ++lag) sum[lag] = log_rates[mode * kLags + lag];
    for (std::int32_t factor = first_factors[mode]; factor < first_factors[mode + 1]; ++factor) {
      const std::int32_t bus = factor_buses[factor];
      const std::int32_t cell =
          factor * charge_nodes * power_nodes + truncate(get_lane(places[bus].step[0], lane));
      const float* low = log_moments + std::ptrdiff_t{cell} * kLags;
      const float* high = low + std::ptrdiff_t{power_nodes} * kLags;
      const float across = get_lane(places[bus].step[1], lane);
      const float up = get_lane(places[bus].step[2], lane);
      WINDTAIL_SIDE_BY_SIDE
      for (int lag = 0; lag < kLags; ++lag) {
        const float below = fma(across, low[lag + kLags] - low[lag], low[lag]);
        const float above = fma(across, high[lag + kLags] - high[lag], high[lag]);
        sum[lag] += fma(up, above - below, below);
      }
    }
    WINDTAIL_SIDE_BY_SIDE
    for (int lag = 0; lag < kLags; ++lag) largest[lag] = max(largest[lag], sum[lag]);
  }

  /// Four at a time, which is all the shared memory that a grid's other work needs for it.
  template <class Team>
  WINDTAIL_INLINE static void keep_largest(float (&largest)[kLags]) {
    if (Team::size() == 1) return;
    WINDTAIL_UNROLL
    for (int first = 0; first < kLags; first += 4) {
      float some[] = {largest[first], largest[first + 1], largest[first + 2], largest[first + 3]};
      Team::keep_largest(some);
      WINDTAIL_UNROLL
      for (int i = 0; i < 4; ++i) largest[first + i] = some[i];
    }
  }

  /// Of an overload after this step, at these log rates.
  [[nodiscard]] WINDTAIL_INLINE float chance(const float (&largest)[kLags], std::int32_t step) const {
    float logs[kLags + 1];
    logs[0] = largest[0] - kLift;
    WINDTAIL_SIDE_BY_SIDE
    for (int lag = 0; lag < kLags; ++lag) logs[lag + 1] = largest[lag] - kLift;
    const float* span = spans + std::ptrdiff_t{truncate(to_float(step) * slices_per_step)} * 2 * kLags;
    float chances[kLags];
    WINDTAIL_SIDE_BY_SIDE
    for (int lag = 0; lag < kLags; ++lag)
      chances[lag] =
          span[lag] * exp(min(fma(span[kLags + lag], logs[lag] - logs[lag + 1], logs[lag + 1]), 60.0F));
    WINDTAIL_SIDE_BY_SIDE
    for (int lag = 0; lag < 4; ++lag)
      chances[lag] = (chances[lag] + chances[lag + 4]) + (chances[lag + 8] + chances[lag + 12]);
    return (chances[0] + chances[1]) + (chances[2] + chances[3]);
  }
};

}  // namespace windtail::grid
