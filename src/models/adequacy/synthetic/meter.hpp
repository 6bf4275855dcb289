// Runs one synthetic path, and adds up its year.
#pragma once

#include "models/adequacy/synthetic/step.hpp"

namespace windtail::synthetic {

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

/// The supply is NoOutages or an OutageSupply. `count(cell, shortfall_w, charge)` is called at each step of
/// the year.
template <class F, class Supply, class Counter>
class SummedYear {
 public:
  WINDTAIL_INLINE SummedYear(const Year& model, Supply& supply, const Counter& count)
      : model_(model), supply_(supply), count_(count) {}

  template <class Noise>
  WINDTAIL_INLINE YearTotals<F> run(const Noise& own_noise) {
    F state[Year::kWords];
    model_.start(state, own_noise);
    meter_.replay.charge = state[Year::kCharge];
    const LaterNoise<Noise> noise{own_noise, model_.first_noise_block};
    if constexpr (requires { supply_.start(); }) {
      supply_.start();
      for (std::int32_t index = 0; index < model_.supply.leg_count; ++index) {
        const StepSpan leg = model_.supply.legs[index];
        supply_.template begin_leg<F>(index, noise, Year::kSources);
        run_blocks(state, noise, leg.first / kBlockSteps, leg.end / kBlockSteps);
        if (leg.first >= run_in_steps()) supply_.end_leg(index, meter_, count_);
      }
    } else {
      run_blocks(state, noise, 0, model_.blocks());
    }
    return meter_.end_year();
  }

  WINDTAIL_INLINE void operator()(std::int32_t step, const Weather<F>& now) {
    const std::int32_t cell =
        step < run_in_steps() ? -1 : lanes::truncate(model_.tables[model_.cell_of_step + step]);
    supply_.step(model_.plant, meter_, step, now.net_w, CountIn<F, Counter>{count_, cell, meter_});
    if (model_.has[kDemand]) meter_[kDrawn] = meter_[kDrawn] + max(now.power_w[kDemand], 0.0F);
    if (step % 24 == 23) meter_.end_day();
  }

 private:
  [[nodiscard]] WINDTAIL_INLINE std::int32_t run_in_steps() const {
    return model_.run_in_blocks * kBlockSteps;
  }

  template <class Noise>
  WINDTAIL_INLINE void run_blocks(F* state, const Noise& noise, std::int32_t first, std::int32_t end) {
    for (std::int32_t block = first; block < end; ++block) {
      if (block == model_.run_in_blocks) forget_run_in();
      model_.run_weather(state, noise, block, *this);
    }
  }

  WINDTAIL_INLINE void forget_run_in() {
    meter_.end_year();
    meter_.replay.was_short = meter_.spell = 0.0F;
  }

  const Year& model_;
  Supply& supply_;
  const Counter& count_;
  YearMeter<F> meter_{};
};

template <class F, class Supply, class Counter, class Noise>
WINDTAIL_INLINE YearTotals<F> sum_year(const Year& model, Supply& supply, const Counter& count,
                                       const Noise& noise) {
  return SummedYear<F, Supply, Counter>(model, supply, count).run(noise);
}

}  // namespace windtail::synthetic
