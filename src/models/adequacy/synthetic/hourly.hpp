// Records as the fit sees them: hour after hour in years of 365 days, with the wind as it was measured.
#pragma once

#include "models/adequacy/synthetic/climate.hpp"
#include "models/adequacy/timeline.hpp"

namespace windtail::synthetic {

struct Hourly {
  /// The hour of the year with which each stretch of 8,760 hours begins. It is a midnight.
  std::size_t first_hour = 0;
  /// For each kind, whole years in which a gap is NaN. Empty if there are no such records.
  std::array<std::vector<float>, kKinds> values;
  /// For each day, from 0 for Monday.
  std::vector<std::uint8_t> weekdays;
  /// The months, and the units of each series. It has no tables yet.
  Climate blank;

  [[nodiscard]] std::size_t hours() const { return 24 * weekdays.size(); }
  [[nodiscard]] std::size_t hour_of_year(std::size_t index) const {
    return (first_hour + index) % kYearHours;
  }
};

/// From a timeline of hours with WindAs::kMeasured.
Hourly hourly_of(const RecordsScenario& scenario, const Timeline& timeline);

/// As many years, drawn with replacement.
Hourly with_drawn_years(const Hourly& records, std::uint64_t seed, std::uint32_t number);

/// A note, if the demand rises or falls over the years.
std::optional<std::string> trend_note(const Hourly& records);

}  // namespace windtail::synthetic
