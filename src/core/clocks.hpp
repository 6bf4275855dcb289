// Brings series from different files onto one clock, and tells from the sun whether that has worked.
#pragma once

#include <optional>
#include <string>

#include "windtail/records.hpp"

namespace windtail {

/// The hour of the day around which a solar series has its energy, if it has whole days with a clear middle.
std::optional<double> solar_noon_h(const Series& sunlight);

/// Whether the sun could be highest at this hour of a local clock. Wide zones and tilted panels move it by
/// hours.
bool is_local_noon(double noon_h);

/// A warning if the sun is not up at midday, on a clock that nothing shows to be anything but local.
std::optional<std::string> doubt_about_noon(const Series& sunlight);

enum class ClockLink {
  kAssumed,        ///< Nothing tells, so the clocks are taken as the same.
  kOffsets,        ///< Both know their offsets from UTC.
  kSameWallClock,  ///< One was put on standard time, and the other lies wholly in its summer.
};

struct ClockMove {
  std::int64_t by_s = 0;  ///< To be added to the series' times.
  ClockLink link = ClockLink::kAssumed;
};

/// A shift that the user gave to either series takes the place of anything that the reader inferred.
ClockMove onto_clock_of(const Series& series, const Series& lead);

/// A warning if the sun, moved onto the demand's clock, does not fit the demand's day.
std::optional<std::string> doubt_about_noon(const Series& sunlight, const Series& demand);

}  // namespace windtail
