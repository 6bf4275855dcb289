// The power between the readings of a register.
#pragma once

#include "records/quantity/registers.hpp"

namespace windtail::records {

/// Some daily sums include the interval that starts at their own time. They show it by being above 0 at the
/// midnight of the wall clock.
bool includes_own_interval(const Series& readings);

/// In W or W/m², on equal steps. A reading is that of the moment of its time.
Series power_between_readings(Series readings, RegisterKind kind, const Unit& unit, Quantity quantity,
                              Log& log);

}  // namespace windtail::records
