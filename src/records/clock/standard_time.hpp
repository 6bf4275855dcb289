// From stamps as a file writes them to one steady clock, and what each stamp says of its interval.
#pragma once

#include "records/clock/timing.hpp"

namespace windtail::records {

/// Decides which end of its interval a stamp names. Stamps that lie within their interval are moved to its
/// start. The series must have its step, and its times as written.
Stamps settle_stamps(Series& series, const Timing& timing, std::optional<Quantity> quantity,
                     const ReadOptions& options, Log& log);

/// Takes out summer time, and fills in the offset from UTC if anything tells it.
void put_on_standard_time(Series& series, const Timing& timing, std::optional<Quantity> quantity,
                          const ReadOptions& options, Log& log);

/// Why the stamps end their intervals, if that is known without looking at the series as a whole.
std::optional<std::string> declared_ends(const Timing& timing, const ReadOptions& options);

}  // namespace windtail::records
