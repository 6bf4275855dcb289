// Finds summer time in the stamps of a wall clock, and takes it out.
//
// The series' times are in the order of the file, and rise but for the hour that autumn repeats.
#pragma once

#include "records/clock/zones.hpp"

namespace windtail::records {

struct WallClock {
  /// Its hours or periods are counted as they pass, so a day of 23 or 25 hours shows only at its end.
  bool counts_elapsed_time = false;
  /// The values are sunlight, whose dawn and dusk show a change even where the night has no rows.
  bool is_sunlight = false;
};

/// A zone whose changes the records show, if there is one. Many zones share their dates, so it does not tell
/// the offset from UTC.
std::optional<Zone> find_summer_time(const Series& series, const WallClock& clock, Log& log);

/// Puts the times on the zone's standard time, and fills in the series' summers.
void undo_summer_time(Series& series, const Zone& zone, const WallClock& clock, Log& log);

}  // namespace windtail::records
