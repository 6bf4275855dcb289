// Finds the columns that tell the time, and reads each row's.
#pragma once

#include <array>

#include "records/stamp.hpp"
#include "records/table.hpp"

namespace windtail::records {

class Clock {
 public:
  Clock(const Table& table, const ReadOptions& options);

  /// Empty for a file without times.
  [[nodiscard]] std::vector<std::size_t> columns() const;

  /// Refuses a file that has no times, unless the options or its format give them.
  void require_times(const Table& table) const;

  /// The row's time in a provisional form, or nothing if the row was set aside.
  std::optional<std::int64_t> read(Table& table);

  /// Turns provisional times into seconds since 1970, now that all rows have shown what they mean.
  void settle(std::vector<std::int64_t>& times, const Table& table, std::vector<std::string>& notes) const;

  [[nodiscard]] bool has_offsets() const { return least_offset_s_.has_value(); }
  /// Of the clock that settle() puts the times on, if the file tells it.
  [[nodiscard]] int offset_s() const { return least_offset_s_.value_or(0); }
  /// Whether the columns themselves say that they name the end of an interval.
  [[nodiscard]] bool names_ends() const { return parts_[kMinuteEnding].has_value(); }

 private:
  enum Part : std::size_t {
    kStamp,
    kTimeOfDay,
    kYear,
    kMonth,
    kDay,
    kDayOfYear,
    kHour,
    kPeriod,
    kMinute,
    kMinuteEnding,
    kSecond,
    kParts
  };

  void find_parts(const Table& table);
  void find_stamp(const Table& table);
  [[nodiscard]] std::optional<Stamp> stamp_in(std::string_view cell) const;
  [[nodiscard]] int whole(const Table& table, Part part, int least, int most) const;
  std::optional<Stamp> read_date(Table& table) const;
  int read_seconds(const Table& table, Stamp& stamp);
  [[nodiscard]] bool day_first(const Table& table) const;

  const ReadOptions& options_;
  std::array<std::optional<std::size_t>, kParts> parts_;
  bool counts_ = false;     ///< The stamp is a count of seconds or days.
  bool bare_days_ = false;  ///< Days are numbered from 1, without a year.
  std::int64_t rows_ = 0;

  // What the rows have shown so far.
  bool order_open_ = false;
  bool dotted_ = false;
  bool order_matters_ = false;
  std::array<std::optional<InputError>, 2> against_order_;
  int least_hour_ = 1000;
  int most_hour_ = 0;
  std::optional<int> least_offset_s_;
  int most_offset_s_ = -kDayS;
};

}  // namespace windtail::records
