// From a column's numbers to a quantity in m/s, W or W/m², on equal steps.
#pragma once

#include "records/quantity/intervals.hpp"

namespace windtail::records {

struct ConversionRules {
  IntervalRules intervals;
  std::optional<Meter> meter;
  /// Each row is labelled with an interval, so a register's reading in it is that of the interval's end.
  bool rows_are_intervals = false;
  /// The stamps were written in local time, so that their midnight is the meter's.
  bool on_wall_clock = false;
};

/// The records must be in order, without blanks, and have the step of their rows.
Series convert(Series records, const Measure& measure, const ConversionRules& rules, Log& log);

/// Refuses a column without a unit, with its mean as a hint.
[[noreturn]] void refuse_unitless(const std::string& file, const std::string& column, Quantity quantity,
                                  double mean);

/// Of values that are all present.
double mean_of(const std::vector<double>& values);

}  // namespace windtail::records
