// From the times as a file has them to a rising series on one clock.
#pragma once

#include "windtail/records.hpp"

namespace windtail::records {

struct TimeRules {
  bool stamps_end = false;
  /// The stamps are local and carry no offsets, so summer time may be hiding in them.
  bool may_change_clocks = false;
};

/// Finds the step, and undoes newest-first order, summer time and a typical year's mix of years.
/// Values may be NaN. Every change is noted in the series.
void straighten(Series& series, const TimeRules& rules);

/// Sorts by time, and keeps one record of each time. It refuses records that interleave several series.
void sort_and_merge(Series& series);

/// Keeps the days and months that the options ask for, after shifting the clock.
void keep_chosen_days(Series& series, const ReadOptions& options);

/// Removes the records whose value is NaN, and returns how many there were.
std::size_t drop_missing(Series& series);

/// Fills in all but the columns.
TimeInfo describe_times(const Series& series);

}  // namespace windtail::records
