// Runs one path, and adds up its year.
#pragma once

#include "models/adequacy/synthetic/step.hpp"

namespace windtail::synthetic {

inline constexpr std::int32_t kCells = 12 * 24;

/// In steps and watt-steps.
template <class F>
struct YearTotals {
  enum More : int { kShortDays = kSums, kLongestSpell, kDrawn, kCount };
  F sums[kCount] = {};
};

/// A shorter run-in skips the start of its path's noise, so that all designs of a search have the same years.
template <class Noise>
struct LaterNoise {
  const Noise& noise;
  std::int32_t first_block;

  template <class F>
  WINDTAIL_INLINE void draw(int source, std::int32_t block, lanes::Normals<F>& normals) const {
    noise.draw(source, first_block + block, normals);
  }
};

/// `count_short(cell, shortfall_w, charge)` is called at each step of the year.
template <class F, class Counter>
class YearMeter {
 public:
  WINDTAIL_INLINE YearMeter(const Year& model, Counter& count_short)
      : model_(model), count_short_(count_short) {}

  template <class Noise>
  WINDTAIL_INLINE YearTotals<F> run(const Noise& noise) {
    F state[Year::kWords];
    model_.start(state, noise);
    replay_.charge = state[Year::kCharge];
    for (std::int32_t block = 0; block < model_.blocks(); ++block) {
      if (block == model_.run_in_blocks) forget_run_in();
      model_.run_weather(state, LaterNoise<Noise>{noise, model_.first_noise_block}, block, *this);
    }
    YearTotals<F> totals;
    WINDTAIL_UNROLL
    for (int sum = 0; sum < kSums; ++sum) totals.sums[sum] = replay_.sums[sum];
    totals.sums[totals.kShortDays] = days_;
    totals.sums[totals.kLongestSpell] = longest_;
    totals.sums[totals.kDrawn] = drawn_;
    return totals;
  }

  WINDTAIL_INLINE void operator()(std::int32_t step, const Weather<F>& now) {
    const F shortfall_w = model_.plant.step(replay_, now.net_w).shortfall_w;
    spell_ = (spell_ + 1.0F) * replay_.was_short;
    longest_ = max(longest_, spell_);
    short_today_ = max(short_today_, replay_.was_short);
    if (model_.has[kDemand]) drawn_ = drawn_ + max(now.power_w[kDemand], 0.0F);
    if (step % 24 == 23) {
      days_ = days_ + short_today_;
      short_today_ = 0.0F;
    }
    if (step >= model_.run_in_blocks * lanes::kBlockSteps)
      count_short_(lanes::truncate(model_.tables[model_.cell_of_step + step]), shortfall_w, replay_.charge);
  }

 private:
  WINDTAIL_INLINE void forget_run_in() {
    replay_ = {replay_.charge};
    spell_ = longest_ = days_ = drawn_ = 0.0F;
  }

  const Year& model_;
  Counter& count_short_;
  ReplayState<F> replay_{0.0F};
  F spell_ = 0.0F;
  F longest_ = 0.0F;
  F short_today_ = 0.0F;
  F days_ = 0.0F;
  F drawn_ = 0.0F;
};

/// Consecutive years, in the memory of their device.
struct YearBatch {
  lanes::Stream stream;
  std::uint64_t first_path;
  std::uint32_t paths;
  YearTotals<float>* totals;
  /// Is added to: the short steps of each cell with an empty store, and then those of each without.
  std::uint32_t* causes;
};

}  // namespace windtail::synthetic
