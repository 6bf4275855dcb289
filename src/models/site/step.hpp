// One site's step, for any lane type F.  lanes/small_step.hpp says what its functions are for.
#pragma once

#include "lanes/small_step.hpp"
#include "models/site/daily.hpp"
#include "models/site/demand.hpp"
#include "plant/battery.hpp"
#include "plant/turbine.hpp"

namespace windtail::site {

enum class DemandForm : std::int32_t { kConstant, kPotential, kProfile };

/// The choices of a scenario on which its step branches.
struct SiteForm {
  bool has_wind;
  bool has_turbine_table;
  bool has_solar;
  DemandForm demand_form;
  bool many_terms;
  bool lossy;
  bool whole_blocks;

  bool operator==(const SiteForm&) const = default;
};

/// The distances of the paper's importance function (25), in the direction of the event.
struct SiteImportance {
  float power_limit_w = 0;  ///< The net power at which the battery's power limit alone causes the event.
  float per_threshold = 0;
  float per_power_limit = 0;
  float room_per_charge = 0;  ///< The share of the battery still to fill, or to drain, is linear in charge.
  float room_when_empty = 0;
};

template <class F>
struct SiteOutcome {
  F net_w;
  BatteryFlows<F> flows;
  F margin;
};

/// What a watcher sees of a step that all lanes share. The state's charge is already that of the step's end.
template <class F>
using SiteView = StepView<F, std::int32_t, SiteOutcome<F>>;

struct Site : SmallStep<Site, 5, 4> {
  /// The words of a state. Each of the first four has the noise source of the same number.
  enum Word : int { kEast, kNorth, kDemand, kSky, kCharge };
  /// The axes of the guide's table. The wind counts by its speed alone, which saves an axis.
  enum Axis : int { kSpeedAxis, kDemandAxis, kSkyAxis };
  static constexpr int kNoisyAxes = 3;
  static constexpr int kJumpAxis = kDemandAxis;

  bool has_wind = false;
  bool has_solar = false;
  DemandForm demand_form = DemandForm::kConstant;
  Reverting east;
  Reverting north;
  TurbineModel turbine;
  PotentialModel potential;
  DailyModel profile;
  DailyModel solar;
  float steady_w = 0;  ///< Base generation less constant demand.
  BatteryModel<float> battery;
  float start_charge = 0;
  float direction = 1;  ///< 1 for a spill, -1 for a shortfall.
  float threshold_w = 0;
  SiteImportance importance;
  /// Every table of the parts above, in the memory of the device that runs the model.
  const float* tables = nullptr;

  /// The paper's household, the same with losses, and a site that was fitted to records. Each costs the build
  /// about five seconds.
  static constexpr SiteForm kForms[] = {{true, false, false, DemandForm::kPotential, false, false, true},
                                        {true, false, false, DemandForm::kPotential, false, true, true},
                                        {true, true, true, DemandForm::kProfile, false, true, true}};

  [[nodiscard]] SiteForm form() const {
    return {has_wind,      turbine.table >= 0,      has_solar, demand_form, potential.many_terms,
            battery.lossy, steps % kBlockSteps == 0};
  }

  /// Changes nothing in a site of this form, but tells the compiler.
  WINDTAIL_INLINE void assume(const SiteForm& known) {
    has_wind = known.has_wind;
    turbine.table = known.has_turbine_table ? turbine.table & INT32_MAX : -1;
    has_solar = known.has_solar;
    demand_form = known.demand_form;
    potential.many_terms = known.many_terms;
    battery.lossy = known.lossy;
    if (known.whole_blocks) steps &= -kBlockSteps;
  }

  [[nodiscard]] WINDTAIL_INLINE bool uses(int source) const {
    if (source == kDemand) return demand_form != DemandForm::kConstant;
    return source == kSky ? has_solar : has_wind;
  }

  /// The state at step 0, from one standard normal for each source.
  template <class F>
  WINDTAIL_INLINE void start_from(F* state, const F* z) const {
    state[kEast] = east.start(z[kEast]);
    state[kNorth] = north.start(z[kNorth]);
    state[kDemand] = demand_form == DemandForm::kPotential ? potential.start(tables, z[kDemand])
                                                           : profile.process.start(z[kDemand]);
    state[kSky] = solar.process.start(z[kSky]);
    state[kCharge] = start_charge;
  }

  template <class F>
  WINDTAIL_INLINE static F speed_m_s(const F* state) {
    return small_sqrt(fma(state[kEast], state[kEast], state[kNorth] * state[kNorth]));
  }

  /// The demand, less its constant part.
  template <class F, class Clock>
  WINDTAIL_INLINE F varying_demand_w(F x, Clock step) const {
    return demand_form == DemandForm::kPotential ? potential.power_w(x) : profile.power_w(tables, x, step);
  }

  template <class F, class Clock>
  WINDTAIL_INLINE F net_power_w(const F* state, Clock step) const {
    F net = steady_w;
    if (has_wind) net = net + turbine.power_w(tables, speed_m_s(state));
    if (has_solar) net = net + solar.power_w(tables, state[kSky], step);
    if (uses(kDemand)) net = net - varying_demand_w(state[kDemand], step);
    return net;
  }

  /// By how much a residual exceeds the event's threshold. The event is a margin of 0 or more.
  template <class F>
  WINDTAIL_INLINE F margin_w(F residual_w) const {
    return fma(residual_w, direction, -threshold_w);
  }

  template <class F, class Clock>
  WINDTAIL_INLINE SiteOutcome<F> settle(F* state, Clock step) const {
    const F net_w = net_power_w(state, step);
    const BatteryFlows<F> flows = battery.step(state[kCharge], net_w);
    return {net_w, flows, margin_w(flows.residual)};
  }

  /// The paper's importance function: minus the distance to the nearer of the two ways into the event.
  template <class F, class Clock>
  WINDTAIL_INLINE F score(const F* state, Clock step) const {
    const F toward_w = net_power_w(state, step) * direction;
    const F room = fma(state[kCharge], importance.room_per_charge, importance.room_when_empty);
    const F by_energy = fma(max(threshold_w - toward_w, 0.0F), importance.per_threshold, room);
    const F by_power = (importance.power_limit_w - toward_w) * importance.per_power_limit;
    return 0.0F - (importance.per_power_limit > 0 ? min(by_energy, by_power) : by_energy);
  }

  [[nodiscard]] WINDTAIL_INLINE bool has_axis(int axis) const {
    return axis == kSpeedAxis ? has_wind : axis >= kNoisyAxes || uses(axis + 1);
  }

  template <class F>
  WINDTAIL_INLINE static F coordinate(const F* state, int axis) {
    return axis == kSpeedAxis ? speed_m_s(state) : state[axis + 1];
  }

  template <int Along, class F, class Shift>
  WINDTAIL_INLINE static void shift_along(const F* state, F by, Shift& shift) {
    if constexpr (Along == kSpeedAxis) {  // in the wind's own direction
      const F outward = quick_quotient(by, max(speed_m_s(state), 1e-6F));
      shift(kEast, outward * state[kEast]);
      shift(kNorth, outward * state[kNorth]);
    } else {
      shift(Along + 1, by);
    }
  }

  template <class F>
  WINDTAIL_INLINE void evolve(F* state, const Normals<F>* z, int i) const {
    if (has_wind) {
      state[kEast] = east.next(state[kEast], z[kEast].step[i]);
      state[kNorth] = north.next(state[kNorth], z[kNorth].step[i]);
    }
    if (demand_form == DemandForm::kPotential) {
      state[kDemand] = potential.next(state[kDemand], z[kDemand].step[i]);
    } else if (demand_form == DemandForm::kProfile) {
      state[kDemand] = profile.process.next(state[kDemand], z[kDemand].step[i]);
    }
    if (has_solar) state[kSky] = solar.process.next(state[kSky], z[kSky].step[i]);
  }
};

}  // namespace windtail::site
