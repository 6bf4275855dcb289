// Adds up where a site's energy goes along a path.
#pragma once

#include "models/site/step.hpp"

namespace windtail::site {

/// Sums of power over a path's steps, and its largest margin.
template <class F>
struct Energy {
  enum Kind : int { kSpill, kUnserved, kDumped, kLoss };
  static constexpr int kKinds = 4;

  F watt_steps[kKinds];
  F worst_margin_w;
};

template <class F>
class EnergyMeter {
 public:
  using Sums = Energy<F>;

  // Written out, as GCC builds an implicit constructor for the baseline instruction set.
  WINDTAIL_INLINE EnergyMeter() {}

  WINDTAIL_INLINE void advance(const Site& site, F* state, const auto& noise, std::int32_t block) {
    Block now{site.steps};
    total_.worst_margin_w = max(total_.worst_margin_w, site.advance(state, noise, block, now));
    WINDTAIL_UNROLL
    for (int kind = 0; kind < Sums::kKinds; ++kind) {  // Kahan's sum, for paths of many steps
      const F term = now.sums[kind] - excess_[kind];
      const F sum = total_.watt_steps[kind] + term;
      excess_[kind] = (sum - total_.watt_steps[kind]) - term;
      total_.watt_steps[kind] = sum;
    }
  }

  [[nodiscard]] WINDTAIL_INLINE const Sums& total() const { return total_; }

 private:
  struct Block {
    std::int32_t steps;
    F sums[Sums::kKinds] = {0.0F, 0.0F, 0.0F, 0.0F};

    WINDTAIL_INLINE void operator()(const SiteView<F>& now) {
      if (now.step >= steps) return;
      sums[Sums::kSpill] = sums[Sums::kSpill] + max(now.outcome.flows.residual, 0.0F);
      sums[Sums::kUnserved] = sums[Sums::kUnserved] - min(now.outcome.flows.residual, 0.0F);
      sums[Sums::kDumped] = sums[Sums::kDumped] + now.outcome.flows.dumped;
      sums[Sums::kLoss] = sums[Sums::kLoss] + now.outcome.flows.lost;
    }
  };

  Sums total_{{0.0F, 0.0F, 0.0F, 0.0F}, -kHuge};
  F excess_[Sums::kKinds] = {0.0F, 0.0F, 0.0F, 0.0F};
};

}  // namespace windtail::site
