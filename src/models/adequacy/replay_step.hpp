// One step of records: the battery, then the backup, and what is counted. Energy is in watt-steps.
#pragma once

#include "plant/battery.hpp"

// The namespace cannot have its folder's name, which is that of the public function.
namespace windtail::adequacy_model {

using namespace plant;  // the shared parts, and the operations of a lane

enum Total {
  kShortSteps,
  kShortSpells,
  kUnserved,
  kSpilled,
  kLost,
  kDumped,
  kBackedUp,
  kBackupSteps,
  kFullSteps,
  kEmptySteps,
  kFillingSteps,
  kFromStore,
  kSums
};

template <class F>
struct ReplayState {
  F charge = 0;
  F was_short = 0;  ///< 0 or 1.
  F sums[kSums] = {};
};

template <class F>
struct Residuals {
  F spill_w;
  F backup_w;
  F shortfall_w;
};

/// The supply of a plant without generators, whose backup never fails.
struct SureSupply {
  /// What is spilled, of a surplus that the battery could not take.
  template <class F>
  static WINDTAIL_INLINE F spill(F surplus_w) {
    return surplus_w;
  }
  /// What the backup gives, of a power within its rating.
  template <class F>
  static WINDTAIL_INLINE F back_up(F wanted_w) {
    return wanted_w;
  }
};

template <class Real>
struct Plant {
  BatteryModel<Real> battery;
  Real backup_w = 0;
  /// Records hold exact ties, which rounding must not decide. Less than this counts as nothing.
  Real tie_w = 0;
  /// Only a battery that wears by its cycles needs the sum of what it gives.
  bool counts_cycles = false;

  template <class F, class Supply = SureSupply>
  WINDTAIL_INLINE Residuals<F> step(ReplayState<F>& state, F net_w, Supply&& supply = {}) const {
    const Real zero = 0;
    const Real one = 1;
    const BatteryFlows<F> flows = battery.step(state.charge, net_w);
    const F spill_w = supply.spill(select(flows.residual > tie_w, flows.residual, zero));
    const F deficit_w = select(zero - flows.residual > tie_w, zero - flows.residual, zero);
    const F backed_w = supply.back_up(min(deficit_w, backup_w));
    const auto unmet = deficit_w - backed_w > tie_w;
    const F shortfall_w = select(unmet, deficit_w - backed_w, zero);
    const F is_short = select(unmet, one, zero);
    const auto gains = net_w >= zero - tie_w;
    const F full = select(state.charge >= battery.ordinary_capacity - tie_w, one, zero);

    F* sums = state.sums;
    sums[kShortSteps] = sums[kShortSteps] + is_short;
    sums[kShortSpells] = sums[kShortSpells] + select(is_short > state.was_short, one, zero);
    sums[kUnserved] = sums[kUnserved] + shortfall_w;
    sums[kSpilled] = sums[kSpilled] + spill_w;
    sums[kLost] = sums[kLost] + flows.lost;
    sums[kDumped] = sums[kDumped] + flows.dumped;
    sums[kBackedUp] = sums[kBackedUp] + backed_w;
    sums[kBackupSteps] = sums[kBackupSteps] + select(backed_w > zero, one, zero);
    sums[kFullSteps] = sums[kFullSteps] + select(gains, full, zero);
    sums[kFillingSteps] = sums[kFillingSteps] + select(gains, one - full, zero);
    sums[kEmptySteps] = sums[kEmptySteps] + select(gains, zero, select(state.charge > tie_w, zero, one));
    if (counts_cycles) sums[kFromStore] = sums[kFromStore] + max(flows.residual - net_w, zero);
    state.was_short = is_short;
    return {spill_w, backed_w, shortfall_w};
  }

  /// A shortcut for a plant that is mostly at rest. If every lane has a full store and a surplus, it does
  /// what step() would, to the last bit, and returns true.
  template <class F, class Supply>
  WINDTAIL_INLINE bool rests(ReplayState<F>& state, F net_w, Supply& supply) const {
    if (battery.ordinary_capacity < battery.capacity || !in_all_lanes(net_w > tie_w) ||
        !in_all_lanes(state.charge >= battery.capacity))
      return false;
    state.sums[kSpilled] = state.sums[kSpilled] + supply.spill(net_w);
    state.sums[kFullSteps] = state.sums[kFullSteps] + Real{1};
    state.was_short = 0;
    supply.back_up(F(0));  // its repair goes on
    return true;
  }
};

}  // namespace windtail::adequacy_model
