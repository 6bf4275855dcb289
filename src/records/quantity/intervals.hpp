// How long each record lasts, and so the power that an amount of energy stands for.
#pragma once

#include "records/log.hpp"
#include "records/quantity/values.hpp"

namespace windtail::records {

struct IntervalRules {
  Quantity quantity = Quantity::kDemand;
  Stamps stamps = Stamps::kStart;
  /// The times' heading says that a row is written only when the value changes.
  bool logs_changes = false;
};

/// Takes records without blanks, in order, with the step of the file's rows. Returns them in m/s, W or W/m²,
/// on one step, each at the start of its interval.
Series on_equal_intervals(Series records, const Measure& measure, const IntervalRules& rules, Log& log);

/// "15 min", "1 h" or "10 s".
std::string length_text(std::int64_t seconds);

}  // namespace windtail::records
