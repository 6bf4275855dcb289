// One synthetic year's hours, for any lane type F. A path is a run-in and then the year.
//
// Each series is a map of z = a × fast + b × slow, which are standard Ornstein-Uhlenbeck processes. Their
// constants change with the month, and the map with the month and the hour of the day.
#pragma once

#include "lanes/noise.hpp"
#include "lanes/team.hpp"
#include "models/adequacy/outages/supply.hpp"

namespace windtail::synthetic {

using namespace adequacy_model;

enum Kind : int { kWind, kSun, kDemand, kKinds };
/// The fast process and the slow one.
inline constexpr int kScales = 2;

/// The normal process of each series, and its power.
template <class F>
struct Weather {
  F normal[kKinds];
  F power_w[kKinds];
  F net_w;
};

struct Year {
  /// Source and word 2 × kind + scale are that process.
  static constexpr int kSources = kKinds * kScales;
  static constexpr int kCharge = kSources;
  static constexpr int kWords = kSources + 1;
  using Team = lanes::Solo;

  /// A map has so many nodes, for normals within this reach, and one spare.
  static constexpr int kMapNodes = 65;
  static constexpr float kMapReach = 4;

  /// A month's row has, for each source, these constants. The noise has one for each kind up to the source's
  /// own.
  enum Constant : int { kKeep, kWeight, kNoise, kConstants = kNoise + kKinds };
  static constexpr int kRowBits = 5;

  /// A month has a row of the score for each horizon: a slope for each source, and then nodes over the
  /// charge.
  static constexpr int kHorizonBits = 3;
  static constexpr int kHorizons = 7;
  static constexpr int kChargeNodes = 25;

  std::int32_t steps = 0;
  std::int32_t run_in_blocks = 0;
  /// Where the noise of a summed year starts; see meter.hpp.
  std::int32_t first_noise_block = 0;
  bool has[kKinds] = {};
  float steady_w = 0;  ///< Base generation less constant demand.
  float least_demand_w = 0;
  Plant<float> plant;
  float start_charge = 0;
  float nodes_per_charge = 0;
  float horizons[kHorizons] = {};  ///< In steps.

  /// In the memory of the device. All the rest is where a table begins in it.
  const float* tables = nullptr;
  std::int32_t month_of_block = 0;
  std::int32_t cell_of_step = 0;  ///< 24 × month + hour.
  std::int32_t envelope_of_step = 0;
  std::int32_t weekly_of_step = 0;
  std::int32_t month_rows = 0;
  std::int32_t maps[kKinds] = {};
  std::int32_t score_rows = 0;
  /// Without legs if nothing fails. Only a summed year uses it.
  SupplyModel<float> supply;

  [[nodiscard]] bool has_outages() const { return supply.leg_count > 0; }

  static WINDTAIL_INLINE constexpr std::int32_t words() { return kWords; }
  static WINDTAIL_INLINE constexpr std::int32_t space() { return kWords; }
  static WINDTAIL_INLINE constexpr std::int32_t sources() { return kSources; }
  static WINDTAIL_INLINE constexpr std::uint32_t causes() { return 1; }
  template <class F>
  static WINDTAIL_INLINE F cause(const F* /*state*/) {
    return 0.0F;
  }
  [[nodiscard]] WINDTAIL_INLINE bool uses(int source) const { return has[source / kScales]; }
  [[nodiscard]] WINDTAIL_INLINE std::int32_t blocks() const { return steps / lanes::kBlockSteps; }

  [[nodiscard]] lanes::Effort effort() const {
    lanes::Effort effort{80};
    for (const bool is_there : has) effort.instructions_per_step += is_there ? 120 : 0;
    return effort;
  }

  template <class F, class Noise>
  WINDTAIL_INLINE void start(F* state, const Noise& noise) const {
    WINDTAIL_UNROLL
    for (int scale = 0; scale < kScales; ++scale) {
      lanes::Normals<F> z;
      noise.draw(scale, lanes::kStartBlock, z);
      WINDTAIL_UNROLL
      for (int kind = 0; kind < kKinds; ++kind) state[kScales * kind + scale] = z.step[kind];
    }
    state[kCharge] = start_charge;
  }

  /// Moves the weather through one block, which lies within one day, and calls take(step, weather) at each
  /// step.
  template <class F, class Noise, class Clock, class Take>
  WINDTAIL_INLINE void run_weather(F* state, const Noise& noise, Clock block, Take& take) const {
    const auto row = shift_left<kRowBits>(truncate(gather(tables + month_of_block, block)));
    lanes::Normals<F> normals[kKinds];
    WINDTAIL_UNROLL
    for (int scale = 0; scale < kScales; ++scale) {
      lanes::Normals<F> drawn[kKinds];
      run_scale<kWind>(state, noise, block, row, scale, drawn, normals[kWind]);
      run_scale<kSun>(state, noise, block, row, scale, drawn, normals[kSun]);
      run_scale<kDemand>(state, noise, block, row, scale, drawn, normals[kDemand]);
    }
    WINDTAIL_UNROLL
    for (int i = 0; i < lanes::kBlockSteps; ++i) {
      const Clock step = shift_left<2>(block) + i;
      const auto map = truncate(gather(tables + cell_of_step, step) * (kMapNodes + 1.0F));
      Weather<F> now{{0.0F, 0.0F, 0.0F}, {0.0F, 0.0F, 0.0F}, 0.0F};
      WINDTAIL_UNROLL
      for (int kind = 0; kind < kKinds; ++kind) {
        if (!has[kind]) continue;
        constexpr float kMiddle = (kMapNodes - 1) / 2.0F;
        now.normal[kind] = normals[kind].step[i];
        now.power_w[kind] =
            interpolate(tables + maps[kind], map,
                        clamp(fma(now.normal[kind], kMiddle / kMapReach, kMiddle), 0.0F, 2 * kMiddle));
      }
      if (has[kSun]) now.power_w[kSun] = now.power_w[kSun] * gather(tables + envelope_of_step, step);
      if (has[kDemand])
        now.power_w[kDemand] =
            max(now.power_w[kDemand] + gather(tables + weekly_of_step, step), least_demand_w);
      now.net_w = now.power_w[kWind] + now.power_w[kSun] - now.power_w[kDemand] + steady_w;
      take(step, now);
    }
  }

  /// Runs one block. Its margin is positive if it had a shortfall that counts.
  template <class F, class Noise, class Clock>
  WINDTAIL_INLINE F advance(F* state, const Noise& noise, Clock block) const {
    ChargeOnly<F> store{plant, state[kCharge]};
    run_weather(state, noise, block, store);
    state[kCharge] = store.charge;
    return select(block < run_in_blocks, F(-1.0F), select(store.shortfall_w > 0.0F, F(1.0F), F(-1.0F)));
  }

  /// Minus the fewest standard deviations of the coming weather that would drain the store, within any of the
  /// horizons. score.cpp works out the rows.
  template <class F, class Clock>
  WINDTAIL_INLINE F score(const F* state, Clock step) const {
    constexpr float kFarthest = 100;
    const auto month =
        shift_left<kRowBits + kHorizonBits>(truncate(gather(tables + month_of_block, shift_right<2>(step))));
    const F position = min(state[kCharge] * nodes_per_charge, kChargeNodes - 1.0F);
    const F now = to_float(step);
    F nearest_way = kFarthest;
    WINDTAIL_UNROLL
    for (int horizon = 0; horizon < kHorizons; ++horizon) {
      const float* row = tables + score_rows + (horizon << kRowBits);
      F distance = interpolate(row + kSources, month, position);
      WINDTAIL_UNROLL
      for (int source = 0; source < kSources; ++source) {
        if (uses(source)) distance = fma(state[source], gather(row + source, month), distance);
      }
      // A way that ends before the year begins, or well after it ends, does not count.
      const F inside = min(now + (horizons[horizon] - to_float(run_in_blocks * lanes::kBlockSteps)),
                           to_float(steps) - horizons[horizon] / 2 - now);
      nearest_way = min(nearest_way, select(inside >= 0.0F, distance, F(kFarthest)));
    }
    return 0.0F - nearest_way;
  }

 private:
  template <class F>
  struct ChargeOnly {
    const Plant<float>& plant;
    F charge;
    F shortfall_w = 0.0F;

    template <class Clock>
    WINDTAIL_INLINE void operator()(Clock /*step*/, const Weather<F>& now) {
      ReplayState<F> unused{charge};
      shortfall_w = max(shortfall_w, plant.step(unused, now.net_w).shortfall_w);
      charge = unused.charge;
    }
  };

  /// Adds one process's part to its series' normals. Its noise is correlated with that of the kinds before
  /// it.
  template <int Own, class F, class Noise, class Clock, class Row>
  WINDTAIL_INLINE void run_scale(F* state, const Noise& noise, Clock block, Row row, int scale,
                                 lanes::Normals<F>* drawn, lanes::Normals<F>& sum) const {
    if (!has[Own]) return;
    const int source = kScales * Own + scale;
    const float* constants = &tables[month_rows + kConstants * source];
    const auto keep = gather(constants + kKeep, row);
    const auto weight = gather(constants + kWeight, row);
    noise.draw(source, block, drawn[Own]);
    F pushes[lanes::kBlockSteps] = {0.0F, 0.0F, 0.0F, 0.0F};
    WINDTAIL_UNROLL
    for (int kind = 0; kind <= Own; ++kind) {
      if (!has[kind]) continue;
      const auto share = gather(constants + kNoise + kind, row);
      WINDTAIL_UNROLL
      for (int i = 0; i < lanes::kBlockSteps; ++i) pushes[i] = fma(drawn[kind].step[i], share, pushes[i]);
    }
    WINDTAIL_UNROLL
    for (int i = 0; i < lanes::kBlockSteps; ++i) {
      state[source] = fma(state[source], keep, pushes[i]);
      sum.step[i] = scale == 0 ? state[source] * weight : fma(state[source], weight, sum.step[i]);
    }
  }
};

}  // namespace windtail::synthetic
