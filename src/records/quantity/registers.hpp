// Tells meters that add their energy up from those that give it for each interval.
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

}  // namespace windtail::records
