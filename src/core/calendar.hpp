// Times are seconds since 1970, on a clock without summer time.
#pragma once

#include <array>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <vector>

#include "windtail/records.hpp"

namespace windtail {

inline constexpr std::int64_t kHourS = 3600;
inline constexpr std::int64_t kDayS = 24 * kHourS;

/// No record lies outside these years. A number that does is taken for something else than a year.
inline constexpr int kFirstYear = 1850;
inline constexpr int kLastYear = 2200;
inline bool is_a_year_of_records(int year) { return year >= kFirstYear && year <= kLastYear; }

/// The day on which 1970 starts, in a spreadsheet's count from 1900.
inline constexpr double kSpreadsheetDayOf1970 = 25569;

/// Loggers' clocks jitter, so a distance within a tenth of a step counts as that step.
inline bool is_about_a_step(std::int64_t distance_s, std::int64_t step_s) {
  return 10 * std::abs(distance_s - step_s) <= step_s;
}

inline std::int64_t second_of_day(std::int64_t time_s) { return (time_s % kDayS + kDayS) % kDayS; }

/// In a year without 29 February.
inline int days_in_month(int month) {
  return std::array{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}.at(static_cast<std::size_t>(month - 1));
}

inline const char* month_name(int month) {
  return std::array{"January", "February", "March",     "April",   "May",      "June",
                    "July",    "August",   "September", "October", "November", "December"}
      .at(static_cast<std::size_t>(month - 1));
}

/// Seconds since 1970 at the start of a day, if there is such a day.
std::optional<std::int64_t> start_of_day(int year, int month, int day);

struct Calendar {
  int year;
  int month;
  int day;
  int seconds;
};
Calendar calendar_of(std::int64_t time_s);

/// "2013-01-31 14:00", with seconds if there are any.
std::string time_text(std::int64_t time_s);

class DayFilter {
 public:
  /// It checks the choice, and puts the prefix before the key at fault.
  DayFilter(const DayChoice& days, const std::string& prefix);

  [[nodiscard]] bool keeps(std::int64_t time_s) const;

 private:
  std::int64_t first_s_;
  std::int64_t end_s_;
  std::vector<int> months_;
};

}  // namespace windtail
