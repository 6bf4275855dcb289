// Dates and times of day, as they are written in files.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/calendar.hpp"

namespace windtail::records {

struct Stamp {
  int year = 0;  ///< 0 if it has none.
  /// If the order is open, `day` is the number that came first.
  int month = 0;
  int day = 0;
  bool order_open = false;
  bool dotted = false;
  std::optional<int> seconds;   ///< Of the day; 24:00 and 25:00 are allowed.
  std::optional<int> offset_s;  ///< From UTC.
  /// For a range such as "00:00 to 00:15", the time of day at which it ends.
  std::optional<int> end_seconds;
};

/// What "-02:00" is in "2020-01-01 01:00-02:00". Only the other rows can tell.
enum class Dash { kOffset, kRange };

/// A date, with or without a time of day and an offset. Of a range it reads the start.
std::optional<Stamp> parse_stamp(std::string_view text, Dash dash = Dash::kOffset);

/// Fills in the time of day from text such as "7:30 PM" or "00:00-00:15". Returns false if it is none.
bool parse_time_of_day(std::string_view text, Stamp& stamp);

/// The time of day in either a whole stamp or a bare time.
std::optional<int> seconds_of_day_in(std::string_view text);

/// Seconds ahead of UTC, from such as "CET", "UTC-7" or "+05:30".
std::optional<int> parse_offset(std::string_view text);

/// Of a year in two digits.
inline int full_year(int two_digits) { return two_digits + (two_digits < 69 ? 2000 : 1900); }

/// Unix time, in seconds down to nanoseconds and in UTC, or a spreadsheet's days since 1900.
std::optional<Stamp> stamp_from_count(double count);
inline bool is_unix_time(double count) { return count > 1e8; }

}  // namespace windtail::records
