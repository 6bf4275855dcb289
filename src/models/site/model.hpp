// Turns a site's scenario into the plain numbers and tables that the devices run.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "estimate/table/state_space.hpp"
#include "models/site/step.hpp"
#include "plant/parts.hpp"
#include "windtail/site.hpp"

namespace windtail::site {

class SiteModel {
 public:
  /// Throws an InputError that names the key at fault.
  explicit SiteModel(const SiteScenario& scenario);

  [[nodiscard]] Site step(const Mover& move = in_place) const;

  [[nodiscard]] double step_h() const { return step_h_; }

  /// Of a state's charge, which is in watt-steps above the battery's floor.
  [[nodiscard]] double charge_wh(double charge) const { return floor_wh_ + charge * step_h_; }

  [[nodiscard]] double constant_demand_w() const { return constant_demand_w_; }

  /// A modelled wind speed after the speed map.
  [[nodiscard]] double measured_speed(double modelled_m_s) const {
    return mapped_speed(speed_map_, modelled_m_s);
  }

  /// Bounds that the demand's state cannot leave.
  [[nodiscard]] Interval demand_bounds() const { return demand_bounds_; }

  /// Whether even the worst weather and demand cannot cause the event.
  [[nodiscard]] bool event_is_impossible() const;
  /// For the table of `guided`. It refers to this object.
  [[nodiscard]] estimate::StateSpace state_space() const;

 private:
  void build_demand(const SiteScenario& scenario);
  /// The least and the most net power at a step.
  [[nodiscard]] Interval net_power_bounds(std::int32_t step) const;

  Site site_;
  TablePool tables_;
  double step_h_ = 0;
  double floor_wh_ = 0;
  double constant_demand_w_ = 0;
  std::vector<Pair> speed_map_;
  Interval demand_bounds_{-kTableReach, kTableReach};
  Interval turbine_bounds_w_;
};

}  // namespace windtail::site
