// Checks a scenario's generators and backup, and spells its kinds of generator out as units.
#pragma once

#include <cmath>

#include "windtail/adequacy.hpp"

namespace windtail::adequacy_model {

/// What a diesel set burns at a middling load, in litres for a kWh.
inline constexpr double kUsualFuelLPerKwh = 0.3;
std::string usual_fuel_note();

struct Unit {
  std::string name;
  const Generator* kind = nullptr;
  double mttf_h = HUGE_VAL;
  double mttr_h = HUGE_VAL;

  [[nodiscard]] bool can_fail() const { return std::isfinite(mttf_h); }
  [[nodiscard]] double down_chance() const { return can_fail() ? mttr_h / (mttf_h + mttr_h) : 0; }
};

void for_each_kind(const Generators& generators, const std::function<void(const Generator&)>& visit);

struct FleetSize {
  double units = 0;
  double capacity_w = 0;
};
FleetSize size_of(const Generators& generators);

/// Whether it has generators, or a backup that may fail or run dry. Such a plant is no plain replay.
bool has_outages(const RecordsScenario& scenario);
inline bool can_fail(const Backup& backup) { return backup.mttf_h || backup.start_failure_probability > 0; }

/// Refuses what is wrong with the generators or the backup, on steps of this length.
void check_outages(const RecordsScenario& scenario, double step_h);

/// They have been checked. The units point to their kinds.
std::vector<Unit> units_of(const Generators& generators);

/// The days of a maintenance, each as the number YYYYMMDD, or MMDD where it has no year.
struct DateSpan {
  int from;
  int to;

  [[nodiscard]] bool has_year() const { return from > 1231; }
};
DateSpan dates_of(const Maintenance& maintenance);

}  // namespace windtail::adequacy_model
