// Meters that add their energy up, and the power between their readings.
#pragma once

#include "records/log.hpp"
#include "records/quantity/values.hpp"

namespace windtail::records {

enum class RegisterKind {
  kClimbing,  ///< It only rises, but for glitches and the odd restart.
  kDaily,     ///< It starts again from 0 each day.
  kNet,       ///< It runs backwards during export.
};

/// Whether amounts of energy are really readings. They must be in order, and without blanks.
std::optional<RegisterKind> find_register(const Series& readings, const Measure& measure, Quantity quantity,
                                          std::optional<Meter> given, Log& log);

/// Some daily sums include the interval that starts at their own time. They show it by being above 0 at the
/// midnight of the wall clock.
bool includes_own_interval(const Series& readings);

/// In W or W/m², on equal steps. A reading is that of the moment of its time.
Series power_between_readings(Series readings, RegisterKind kind, const Unit& unit, Quantity quantity,
                              Log& log);

}  // namespace windtail::records
