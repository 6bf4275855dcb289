// One design on aligned records, and its figures.
#pragma once

#include <algorithm>
#include <memory>

#include "models/adequacy/figures.hpp"
#include "models/adequacy/replay_step.hpp"
#include "models/adequacy/timeline.hpp"
#include "plant/parts.hpp"
#include "windtail/adequacy.hpp"

namespace windtail::adequacy_model {

using State = ReplayState<double>;

/// False for one that has only a stored fit.
bool has_records(const RecordsScenario& scenario);

inline bool wears_by_cycles(const RecordsScenario& scenario) {
  return scenario.costs && scenario.costs->battery && scenario.costs->battery->life_cycles;
}

/// What the wind's power, or one turbine's, is multiplied by; and a solar series with this peak.
double wind_count(const RecordsScenario& scenario, bool is_power);
double solar_count(const RecordsScenario& scenario, double peak);

/// Checks all that needs no alignment.
void check(const RecordsScenario& scenario);

class System {
 public:
  /// The scenario must outlive it. `base_w` keeps a base that was worked out on finer steps, whose peaks are
  /// higher.
  System(const RecordsScenario& scenario, std::shared_ptr<const Timeline> timeline,
         std::optional<double> base_w = {});

  [[nodiscard]] const RecordsScenario& scenario() const { return *scenario_; }
  [[nodiscard]] const Timeline& timeline() const { return *timeline_; }
  [[nodiscard]] std::size_t steps() const { return timeline_->steps; }
  [[nodiscard]] const Plant<double>& plant() const { return plant_; }
  [[nodiscard]] State start() const { return {.charge = initial_charge_}; }

  /// Of a state's charge, which is in watt-steps above the battery's floor.
  [[nodiscard]] double charge_wh(double charge) const {
    return floor_wh(scenario_->battery.value_or(Battery{})) + charge * timeline_->step_h();
  }

  [[nodiscard]] double demand_w(std::size_t step) const {
    return added_w_ + (timeline_->demand.empty() ? demand_ : demand_ * timeline_->demand[step]);
  }
  /// The demand, but 0 where a net meter exports.
  [[nodiscard]] double drawn_w(std::size_t step) const { return std::max(demand_w(step), 0.0); }
  [[nodiscard]] double wind_w(std::size_t step) const {
    return timeline_->wind.empty() ? 0 : wind_ * timeline_->wind[step];
  }
  [[nodiscard]] double solar_w(std::size_t step) const {
    return timeline_->solar.empty() ? 0 : solar_ * timeline_->solar[step];
  }
  [[nodiscard]] double net_w(std::size_t step) const {
    return wind_w(step) + solar_w(step) + base_w_ - demand_w(step);
  }

  /// As designs have that differ only in their battery or backup.
  [[nodiscard]] bool has_net_of(const System& other) const {
    return timeline_ == other.timeline_ && demand_ == other.demand_ && wind_ == other.wind_ &&
           solar_ == other.solar_ && base_w_ == other.base_w_ && added_w_ == other.added_w_;
  }

  /// Of all steps, and of some.
  [[nodiscard]] const Coverage& coverage() const { return coverage_; }
  [[nodiscard]] Coverage coverage(std::size_t first, std::size_t end) const;

  /// What the scenario's counts were taken to mean.
  [[nodiscard]] std::vector<std::string> notes() const;

  /// Another design on these records.
  [[nodiscard]] System with(const RecordsScenario& scenario) const { return {scenario, timeline_}; }
  /// The same on steps of about this length, if its own are shorter. The step divides a day.
  [[nodiscard]] System on_steps_of(std::int64_t step_s, const char* method) const;

 private:
  const RecordsScenario* scenario_;
  std::shared_ptr<const Timeline> timeline_;
  /// What each series is multiplied by.
  double demand_ = 0;
  double wind_ = 0;
  double solar_ = 0;
  double base_w_ = 0;
  double added_w_ = 0;
  Coverage coverage_;
  Plant<double> plant_;
  double initial_charge_ = 0;
};

/// From the sums of a replay over these hours.
Figures figures_of(const State& state, const Coverage& coverage);

}  // namespace windtail::adequacy_model
