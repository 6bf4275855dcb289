// The third stage: the time of each row.
#pragma once

#include "records/clock/timing.hpp"

namespace windtail::records {

class Clock {
 public:
  Clock(const Table& table, std::optional<Quantity> quantity, const ReadOptions& options);

  [[nodiscard]] const TimeColumns& time_columns() const { return found_; }
  /// Refuses a file that has no times, unless the options or its publisher give them.
  void require_times(const Table& table) const;

  /// Sets the row's provisional time, or returns false if the row was set aside.
  bool read(Table& table, std::int64_t& time);
  /// The length of the last row's interval, if the row gives both its ends. It is under a day.
  [[nodiscard]] std::optional<int> length_s(const Table& table) const;

  /// Complete after the last row.
  [[nodiscard]] const Timing& timing() const { return timing_; }

 private:
  using Part = TimeColumns::Part;

  /// Most rows differ from the one before only in the digits of HH:MM:SS, and then need no more parsing.
  struct SameDay {
    std::string date;  ///< If it has a column of its own.
    std::string time;  ///< Empty if the last row had another form.
    std::size_t hour_at = 0;
    std::size_t width = 0;  ///< 5, or 8 with seconds.
    std::int64_t midnight = 0;
  };

  bool read_on_same_day(const Table& table, std::int64_t& time);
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
  bool has_read_ = false;
  int start_seconds_ = 0;
  std::optional<int> end_seconds_;
};

}  // namespace windtail::records
