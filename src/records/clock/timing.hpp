// What the rows of a table have shown of its clock, and the dates that follow from that.
//
// A later row may be the first to show whether the day or the month comes first, or whether hours count from
// 0 or from 1. So each row gets a provisional time, which keeps the date's numbers apart from the seconds.
#pragma once

#include "records/clock/time_columns.hpp"
#include "records/clock/zones.hpp"

namespace windtail::records {

/// The seconds may be negative or pass a day, and can be added to the result.
std::int64_t provisional_time(const Stamp& date, int seconds);

/// For dates such as 01/02/2020.
struct OrderEvidence {
  bool is_open = false;
  bool matters = false;  ///< Some day differs from its month.
  bool dotted = false;
  /// The first date that does not exist with the day first, and with the month first.
  std::array<std::optional<InputError>, 2> against;

  /// The only order that the dates allow.
  [[nodiscard]] std::optional<DateOrder> shown() const;
};

/// A column of whole numbers that counts hours or periods.
struct Numbering {
  int least = 1000;
  int most = -1;

  [[nodiscard]] bool is_used() const { return most >= 0; }
  void see(int number) {
    least = std::min(least, number);
    most = std::max(most, number);
  }
};

struct Timing {
  std::string file;
  /// Of the dates' column, and of the column that has the time of day.
  std::string date_heading;
  std::string time_heading;
  DateForm form = DateForm::kNone;
  /// A program gave the times, as seconds since 1970. So they are not provisional, and they start their
  /// intervals unless the options say otherwise.
  bool is_in_seconds = false;
  OrderEvidence order;
  Numbering hours;
  Numbering periods;

  /// Of the offsets in the stamps. With those, the times are in UTC.
  std::optional<int> least_offset_s;
  int most_offset_s = -kDayS;
  std::optional<StatedZone> stated_zone;
  bool free_clock = false;

  /// Why the format has its stamps at the end of their intervals, if it does.
  std::string ends_by_format;
  bool has_minute_ending = false;
  bool stamps_within_hour = false;
  bool has_24_00 = false;
  bool has_25_00 = false;
  /// Each row gives both ends of its interval.
  bool has_ranges = false;

  /// Hours 1 to 24 number the hours of the day, and periods from 1 its equal parts. Their times are starts.
  [[nodiscard]] bool counts_from_one() const;
};

/// Turns provisional times into seconds since 1970. `order_elsewhere` is what other files of the series show.
void settle_dates(std::span<std::int64_t> times, const Timing& timing, const ReadOptions& options,
                  std::optional<DateOrder> order_elsewhere, Log& log);

}  // namespace windtail::records
