// Turns a site's scenario into the plain numbers and tables that the devices run.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/curve.hpp"
#include "model/site.hpp"
#include "windtail/site.hpp"

namespace windtail::model {

inline constexpr std::int32_t kMostSteps = 1'000'000;

struct Interval {
  double low = 0;
  double high = 0;
};

/// The tables of a model, end to end, so that one copy takes them to a GPU.
class TablePool {
 public:
  /// Returns where the table begins.
  std::int32_t add(const std::vector<float>& table);
  [[nodiscard]] const std::vector<float>& values() const { return values_; }

 private:
  std::vector<float> values_;
};

class SiteModel {
 public:
  /// Throws an InputError that names the key at fault.
  explicit SiteModel(const SiteScenario& scenario);

  /// It points into this object's tables.
  [[nodiscard]] Site site() const;
  [[nodiscard]] const std::vector<float>& tables() const { return tables_.values(); }
  [[nodiscard]] double step_h() const { return step_h_; }

  [[nodiscard]] double constant_demand_w() const { return constant_demand_w_; }

  /// A modelled wind speed after the speed map.
  [[nodiscard]] double measured_speed(double modelled_m_s) const {
    return mapped_speed(speed_map_, modelled_m_s);
  }

  /// Bounds that the demand's state cannot leave.
  [[nodiscard]] Interval demand_bounds() const { return demand_bounds_; }

  /// Whether even the worst weather and demand cannot cause the event.
  [[nodiscard]] bool event_is_impossible() const;

 private:
  void build_demand(const SiteScenario& scenario);
  /// The least and the most net power at a step.
  [[nodiscard]] Interval net_power_bounds(std::int32_t step) const;

  Site site_;
  TablePool tables_;
  double step_h_ = 0;
  double constant_demand_w_ = 0;
  std::vector<Pair> speed_map_;
  Interval demand_bounds_{-kTableReach, kTableReach};
  Interval turbine_bounds_w_;
};

/// Valid but probably unintended parts of a scenario, such as a turbine without wind.
std::vector<std::string> remarks(const SiteScenario& scenario);

}  // namespace windtail::model
