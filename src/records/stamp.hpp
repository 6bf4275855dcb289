// Dates and times of day, as they are written in files.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/calendar.hpp"

namespace windtail::records {

struct Stamp {
  int year = 0;
  /// If the order is open, `day` is the number that came first.
  int month = 0;
  int day = 0;
  bool order_open = false;
  bool dotted = false;
  std::optional<int> seconds;   ///< Of the day; 24:00 is allowed.
  std::optional<int> offset_s;  ///< From UTC.
};

/// A date, with or without a time of day and an offset. Of a span such as "a - b" it reads the start.
std::optional<Stamp> parse_stamp(std::string_view text);

/// Fills in the time of day and the offset from text such as "7:30 PM". Returns false if it is none.
bool parse_time_of_day(std::string_view text, Stamp& stamp);

/// Seconds or milliseconds since 1970, or a spreadsheet's days since 1900.
std::optional<Stamp> stamp_from_count(double count);

}  // namespace windtail::records
