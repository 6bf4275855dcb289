// One design on its records, with a fleet: what the three treatments of outages share.
#pragma once

#include "models/adequacy/outages/fleet.hpp"
#include "models/adequacy/outages/step.hpp"
#include "models/adequacy/replayed_years.hpp"

namespace windtail::adequacy_model {

struct RecordedFleet {
  explicit RecordedFleet(const System& given);

  System system;
  RecordYears years;
  std::vector<StepDate> dates;
  Fleet fleet;
  /// At each step, without the generators.
  std::vector<double> net_w;

  [[nodiscard]] bool has_store() const { return system.plant().battery.capacity > 0; }
  [[nodiscard]] bool has_backup() const { return system.scenario().backup.has_value(); }
  /// Whether the units that never fail cover every step by themselves.
  [[nodiscard]] bool has_no_deficit() const;
  /// Whether all units, with the backup, are too little at every step.
  [[nodiscard]] bool has_only_deficits() const;
  /// Tells it from every other, in a checkpoint.
  [[nodiscard]] std::uint32_t checksum() const;

 private:
  /// Also fills in the dates.
  PathDays date_steps();
};

}  // namespace windtail::adequacy_model
