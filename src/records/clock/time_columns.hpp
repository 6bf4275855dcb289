// Which columns of a table tell the time, and in what form.
#pragma once

#include <array>

#include "records/spelling/stamp.hpp"
#include "records/table/table.hpp"

namespace windtail::records {

enum class DateForm {
  kNone,  ///< The rows are only counted.
  kDated,
  kYearless,  ///< Such as "Jan 1".
  kBareDays,  ///< Numbered from 1, without a month.
};

struct TimeColumns {
  enum Part : std::size_t {
    kStamp,
    kTimeOfDay,
    kYear,
    kMonth,
    kDay,
    kDayOfYear,
    kHour,
    kPeriod,  ///< Of the day, or beside an hour, of the hour.
    kMinute,
    kMinuteEnding,
    kSecond,
    kParts
  };

  TimeColumns(const Table& table, const ReadOptions& options);

  [[nodiscard]] const std::optional<std::size_t>& operator[](Part part) const { return parts[part]; }
  /// Empty for a file without times.
  [[nodiscard]] std::vector<std::size_t> columns() const;
  /// A cell of the stamps' column.
  [[nodiscard]] std::optional<Stamp> stamp_in(std::string_view cell) const;

  std::array<std::optional<std::size_t>, kParts> parts;
  /// A further column with the time at which each interval ends.
  std::optional<std::size_t> end;
  DateForm form = DateForm::kNone;
  Dash dash = Dash::kOffset;
  /// The stamp is a count of seconds or of a spreadsheet's days.
  bool counts = false;
  bool unix_time = false;
  /// The time of day is a number such as 5 for 00:05 and 1330 for 13:30.
  bool hhmm = false;
};

/// Such as "Hour ending" or "Interval end".
bool names_an_end(std::string_view heading);

}  // namespace windtail::records
