// Measured series and power curves, and reading them from files. docs/records.md has the rules.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "windtail/sheet.hpp"
#include "windtail/site.hpp"

#pragma GCC visibility push(default)
namespace windtail {

enum class Quantity { kWind, kDemand, kSolar, kTurbine, kWindPower };

/// The name that --as takes, and back. An unknown name is an InputError.
std::string_view quantity_name(Quantity quantity);
Quantity parse_quantity(std::string_view name);

enum class DateOrder { kDayFirst, kMonthFirst };
enum class DecimalMark { kPoint, kComma };
/// Which end of its interval a time stamp names.
enum class Stamps { kStart, kEnd };
/// Whether a column of energy holds the amount of each interval, or a register that adds them up.
enum class Meter { kInterval, kRegister };

struct DayChoice {
  /// The first and the last to keep, as YYYY-MM-DD, and the months to keep, from 1.
  std::optional<std::string> from;
  std::optional<std::string> to;
  std::vector<int> months;

  bool operator==(const DayChoice&) const = default;
};

/// Each settles what a file leaves open, or overrides what it says.
struct ReadOptions {
  /// A name, a number from 1, several joined by + to add them up, or * for the sum of all.
  std::optional<std::string> column;
  std::optional<std::string> unit;
  std::optional<std::string> time_column;
  std::optional<DateOrder> date_order;
  std::optional<DecimalMark> decimal;
  std::optional<Stamps> stamps;
  /// For a file without times, whose first record then starts at midnight on 1 January.
  std::optional<double> step_minutes;
  /// Added to every time, to bring files of different time zones to one clock. With a shift the stamps are
  /// taken as they are written: nothing is inferred from a heading such as "Hour ending" or "UTC".
  double shift_h = 0;
  std::optional<double> height_m;
  std::optional<double> peak_w;
  DayChoice days;
  /// Each is COLUMN=PATTERN, where * is any text. A row must match one pattern of each column that is named.
  std::vector<std::string> where;
  /// The zone of stamps that do not give theirs: a name such as Europe/Amsterdam, or an offset such as UTC+1.
  std::optional<std::string> time_zone;
  /// A workbook's sheet, by its name or its number from 1.
  std::optional<std::string> sheet;
  /// The files to read in a zip archive, where * is any text. Several are joined.
  std::optional<std::string> member;
  std::optional<Meter> meter;
  /// Of speeds at several heights, the one nearest to this is read.
  std::optional<double> hub_height_m;

  bool operator==(const ReadOptions&) const = default;
};

struct TimeSpan {
  std::int64_t first_s = 0;
  std::int64_t end_s = 0;
};

/// The values that are present, in rising order of time.
struct Series {
  /// Seconds since 1970 at the start of each record's interval, on the file's clock without summer time.
  std::vector<std::int64_t> time_s;
  /// In m/s, W or W/m².
  std::vector<double> values;
  /// For wind, where it comes from: degrees clockwise from north, or NaN. Empty if not measured.
  std::vector<double> direction_deg;
  std::int64_t step_s = 0;
  /// How far its clock is ahead of UTC, if that is known.
  std::optional<std::int64_t> utc_offset_s;
  /// In W, and so neither a speed nor sunlight.
  bool is_power = false;
  /// For wind, the height of the measurement, if known.
  std::optional<double> height_m;
  /// For solar, the value at which panels give their peak power: 1000 for irradiance.
  double peak = 1000;
  std::string file;
  std::string column;
  /// What was assumed, changed or dropped, in words.
  std::vector<std::string> notes;
  /// Signs that the file was misread, or is faulty. A result on such a series is Status::kUntrusted.
  std::vector<std::string> warnings;
  /// What ReadOptions::shift_h added to its times.
  double shift_h = 0;
  /// The offset comes from a heading, a publisher's habit or Unix time, and not from the stamps or the user.
  bool offset_is_inferred = false;
  /// Where its stamps were on summer time, and were put back by an hour.
  std::vector<TimeSpan> summers;
};

/// Several files are joined in order of time.
Series read_series(const std::vector<std::filesystem::path>& files, Quantity quantity,
                   const ReadOptions& options = {});

/// Of the options, `column` and `unit` are those of the power. In a library of curves, `column` names the
/// turbine.
MeasuredCurve read_curve(const std::filesystem::path& file, const ReadOptions& options = {});

struct ColumnInfo {
  std::string name;
  std::string unit;  ///< Empty if the file does not say.
};

/// The column that was read. For a power curve it is the power.
struct SeriesInfo {
  Quantity quantity = Quantity::kWind;
  std::string column;
  std::string file_unit;
  std::string unit;  ///< Of the figures below: m/s, W or W/m².
  std::uint64_t present = 0;
  std::uint64_t missing = 0;
  double mean = 0;
  double min = 0;
  double max = 0;
  std::optional<double> height_m;
  std::string direction_column;
};

struct TimeInfo {
  std::string columns;
  /// As YYYY-MM-DD HH:MM, at the start of the interval.
  std::string first;
  std::string last;
  double step_h = 0;
  /// Stretches without a value, and the hours that they cover.
  std::uint64_t gaps = 0;
  double gap_hours = 0;
};

/// What the reader took one thing to be, and why.
struct Finding {
  std::string subject;  ///< Such as "unit" or "clock".
  std::string taken_as;
  std::string reason;

  bool operator==(const Finding&) const = default;
};

struct Inspection {
  std::string file;
  std::string file_format;
  std::string encoding;
  std::string separator;
  std::vector<ColumnInfo> columns;
  std::uint64_t rows = 0;
  std::optional<TimeInfo> time;
  std::optional<SeriesInfo> series;
  /// For a power curve.
  std::vector<Pair> points;
  std::vector<std::string> notes;
  /// Such as "gzip" or "workbook in zip"; empty for a plain file.
  std::string packing;
  std::vector<Finding> findings;
  std::vector<std::string> warnings;
};

/// How is this file read? Without a quantity, it takes the first that the file clearly holds, if any.
Inspection inspect(const std::filesystem::path& file, std::optional<Quantity> quantity = {},
                   const ReadOptions& options = {});
/// `read` gives the series to draw, and is called only for the page.
Sheet to_sheet(const Inspection& result, const std::function<Series()>& read = {});

}  // namespace windtail
#pragma GCC visibility pop
