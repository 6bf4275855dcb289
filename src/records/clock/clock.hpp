// The third stage: the time of each row.
#pragma once

#include "records/clock/same_day.hpp"
#include "records/clock/timing.hpp"

namespace windtail::records {

class Clock {
 public:
  Clock(const Table& table, std::optional<Quantity> quantity, const ReadOptions& options);

  [[nodiscard]] const TimeColumns& time_columns() const { return found_; }
  /// Refuses a file that has no times, unless the options or its publisher give them.
  void require_times(const Table& table) const;

  /// Sets the row's provisional time, or returns false if the row was set aside. The table must have times.
  bool read(Table& table, std::int64_t& time);
  /// The same for a Table's row or a UsualRow, but false unless it is on the day of the last row.
  template <class Row>
  bool read_on_same_day(const Row& row, std::int64_t& time) {
    const auto [date, time_of_day] = date_and_time(row);
    start_seconds_ = same_day_.seconds(date, time_of_day);
    time = midnight_ + start_seconds_;
    return start_seconds_ >= 0;
  }
  /// The length of the last row's interval, which is under a day, or 0 unless the row gives both its ends.
  [[nodiscard]] int length_s(const Table& table) const;

  /// Complete after the last row.
  [[nodiscard]] const Timing& timing() const { return timing_; }

 private:
  using Part = TimeColumns::Part;

  /// The cells that SameDay looks at.
  template <class Row>
  [[nodiscard]] std::pair<std::string_view, std::string_view> date_and_time(const Row& row) const {
    const std::string_view stamp = row.cell(found_[Part::kStamp].value_or(0));
    const std::optional<std::size_t>& time = found_[Part::kTimeOfDay];
    return time ? std::pair(stamp, row.cell(*time)) : std::pair(std::string_view(), stamp);
  }

  void remember_day(const Table& table, const Stamp& stamp);
  bool read_in_full(Table& table, std::int64_t& time);
  [[nodiscard]] int whole(const Table& table, Part part, int least, int most) const;
  std::optional<Stamp> read_date(Table& table) const;
  void read_time_of_day(const Table& table, Stamp& stamp) const;
  int read_numbered_time(const Table& table);
  void weigh_order(const Table& table, const Stamp& stamp);

  const ReadOptions& options_;
  TimeColumns found_;
  Timing timing_;
  SameDay same_day_;
  /// The provisional time at which that day starts.
  std::int64_t midnight_ = 0;
  bool has_read_ = false;
  int start_seconds_ = 0;
  std::optional<int> end_seconds_;
};

}  // namespace windtail::records
