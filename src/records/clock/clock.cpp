// Reads a row's date and time of day, and keeps what they show of the file's clock.
#include "records/clock/clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text.hpp"

namespace windtail::records {
namespace {

using enum TimeColumns::Part;

/// In which any day of any month exists.
constexpr int kAnyLeapYear = 2000;

std::string reason_for_ends(const Publisher& publisher, const TimeColumns& found,
                            std::optional<Quantity> quantity) {
  const bool ends = found[kMinuteEnding] || publisher.stamps_end == Ends::kAlways ||
                    (publisher.stamps_end == Ends::kForSolar && quantity == Quantity::kSolar);
  return ends ? fmt::format("the format has it so: {}", publisher.name) : "";
}

/// For an hour with a fraction, as flux towers write 13.5 for 13:30. It must come to a multiple of five
/// minutes, so that 13.30 is never taken for 13:18.
std::optional<int> seconds_in_decimal_hour(std::string_view cell) {
  double hour = 0;
  if (!read_plain_number(cell, '.', hour) && !read_plain_number(cell, ',', hour)) return {};
  const double five_minutes = std::round(12 * hour);
  if (hour < 0 || hour > 24 || hour == std::floor(hour) || std::abs(12 * hour - five_minutes) > 0.05)
    return {};
  return 300 * static_cast<int>(five_minutes);
}

}  // namespace

Clock::Clock(const Table& table, std::optional<Quantity> quantity, const ReadOptions& options)
    : options_(options), found_(table, options) {
  const auto heading = [&](std::initializer_list<Part> parts) {
    const auto* const first =
        std::ranges::find_if(parts, [&](Part part) { return found_[part].has_value(); });
    return first == parts.end() ? "" : table.columns()[*found_[*first]].name;
  };
  const Publisher& publisher = table.publisher();
  timing_ = {.file = table.file(),
             .date_heading = heading({kStamp, kDay, kDayOfYear}),
             .time_heading = heading({kTimeOfDay, kHour, kPeriod, kStamp}),
             .form = found_.form,
             .stated_zone = found_.unix_time ? StatedZone{Zone(0), "the stamps are in Unix time", true}
                                             : stated_zone(table, found_.columns(), !options.time_column),
             .free_clock = publisher.free_clock,
             .ends_by_format = reason_for_ends(publisher, found_, quantity),
             .has_minute_ending = found_[kMinuteEnding].has_value(),
             .stamps_within_hour = publisher.stamps_within_hour,
             .has_ranges = found_.end.has_value()};
}

void Clock::require_times(const Table& table) const {
  if (found_.form != DateForm::kNone || options_.step_minutes || table.publisher().year_by_height) return;
  throw InputError({table.file()}, "",
                   "has no column of dates; name one with --time-column, or give the records' spacing with "
                   "--step-minutes");
}

bool Clock::read(Table& table, std::int64_t& time) {
  if (read_on_same_day(table, time)) return true;
  try {
    return read_in_full(table, time);
  } catch (const InputError&) {
    if (table.skip_if_totals()) return false;  // such as a day's date, with "Total" for its time
    throw;
  }
}

void Clock::remember_day(const Table& table, const Stamp& stamp) {
  if (!found_[kStamp] || found_[kYear] || stamp.end_seconds || found_[kHour] || found_[kPeriod])
    return same_day_.forget();
  const auto [date, time_of_day] = date_and_time(table);
  same_day_.learn(date, time_of_day, stamp.seconds.value_or(-2));
  midnight_ = provisional_time(stamp, -stamp.offset_s.value_or(0));
}

bool Clock::read_in_full(Table& table, std::int64_t& time) {
  std::optional<Stamp> stamp = read_date(table);
  if (!stamp) return false;
  read_time_of_day(table, *stamp);
  const bool numbered = found_[kHour] || found_[kPeriod];
  start_seconds_ = numbered ? read_numbered_time(table) : stamp->seconds.value_or(0);
  end_seconds_ = stamp->end_seconds;
  timing_.has_24_00 = timing_.has_24_00 || (!numbered && start_seconds_ == kDayS);
  timing_.has_25_00 = timing_.has_25_00 || (!numbered && start_seconds_ > kDayS);
  timing_.has_ranges = timing_.has_ranges || end_seconds_;
  if (stamp->order_open) weigh_order(table, *stamp);

  if (numbered) stamp->offset_s.reset();  // it would be that of the day's midnight
  if (std::exchange(has_read_, true) && stamp->offset_s.has_value() != timing_.least_offset_s.has_value())
    table.fail(found_[kStamp].value_or(0), "some times have an offset from UTC and some have none");
  if (stamp->offset_s) {
    timing_.least_offset_s = std::min<int>(timing_.least_offset_s.value_or(kDayS), *stamp->offset_s);
    timing_.most_offset_s = std::max(timing_.most_offset_s, *stamp->offset_s);
  }
  remember_day(table, *stamp);
  time = provisional_time(*stamp, start_seconds_ - stamp->offset_s.value_or(0));
  return true;
}

int Clock::whole(const Table& table, Part part, int least, int most) const {
  if (!found_[part]) return least;
  std::string_view cell = table.cell(*found_[part]);
  // Markets mark the hour that autumn repeats as "02X" or "2*".
  if (part == kHour && (cell.ends_with('X') || cell.ends_with('*'))) cell.remove_suffix(1);
  double value = 0;
  if (!read_plain_number(cell, '.', value))
    value = read_number(cell, cell.ends_with(",0") || cell.ends_with(",00") ? ',' : '.').value_or(-1);
  if (value < least || value > most || value != std::floor(value))
    table.fail(*found_[part],
               fmt::format("{} is not a whole number from {} to {}", shown(cell), least, most));
  return static_cast<int>(value);
}

std::optional<Stamp> Clock::read_date(Table& table) const {
  const bool bare_days = found_.form == DateForm::kBareDays;
  const std::size_t column =
      found_[kStamp].value_or(found_[kYear].value_or(found_[bare_days ? kDayOfYear : kMonth].value_or(0)));
  std::optional<Stamp> stamp = found_[kStamp] ? found_.stamp_in(table.cell(column)) : std::nullopt;
  if (double plain = 0;
      !found_[kStamp] && (read_plain_number(table.cell(column), '.', plain) || is_number(table.cell(column))))
    stamp = Stamp{bare_days ? 2001 : 0, whole(table, kMonth, 1, 12), whole(table, kDay, 1, 31)};
  if (stamp && found_[kYear]) {
    const int year = whole(table, kYear, 0, 9998);
    stamp->year = year < 100 ? full_year(year) : whole(table, kYear, 1000, 9998);
  }
  if (!stamp || (stamp->year == 0) != (found_.form == DateForm::kYearless)) {
    table.set_aside(column, "a date");
    return {};
  }
  if (!found_[kStamp] && !found_[kDay]) {
    const int day = whole(table, kDayOfYear, bare_days ? 0 : 1, bare_days ? 15'000 : 366);
    const Calendar when = calendar_of(start_of_day(stamp->year, 1, 1).value_or(0) + (day - 1) * kDayS);
    stamp = Stamp{when.year, when.month, when.day};
  }
  if (!stamp->order_open && stamp->day > 28 &&
      !start_of_day(stamp->year == 0 ? kAnyLeapYear : stamp->year, stamp->month, stamp->day))
    table.fail(column, fmt::format("there is no day {}-{:02}-{:02}", stamp->year, stamp->month, stamp->day));
  return stamp;
}

void Clock::read_time_of_day(const Table& table, Stamp& stamp) const {
  if (!found_[kTimeOfDay]) return;
  const std::string_view cell = table.cell(*found_[kTimeOfDay]);
  if (!parse_time_of_day(found_.hhmm ? fmt::format("{:0>4}", without_zero_decimals(cell)) : cell, stamp) ||
      cell.empty())
    table.fail(*found_[kTimeOfDay], shown(cell) + " is not a time of day");
}

/// An hour counts 3,600 and a period 1, until settle_dates() knows how many periods there are.
int Clock::read_numbered_time(const Table& table) {
  const int period =
      found_[kPeriod] ? whole(table, kPeriod, found_[kHour] ? 1 : 0, found_[kHour] ? 12 : 300) : 0;
  if (found_[kPeriod]) timing_.periods.see(period);
  if (!found_[kHour]) return period;
  if (const std::optional<int> seconds = found_[kPeriod] || found_[kMinute]
                                             ? std::nullopt
                                             : seconds_in_decimal_hour(table.cell(*found_[kHour]))) {
    timing_.hours.see(*seconds / 3600);
    return *seconds;
  }
  const int hour = whole(table, kHour, 0, 25);
  timing_.hours.see(hour);
  if (found_[kPeriod]) return hour * 3600 + period;
  const int ending = whole(table, kMinuteEnding, 0, 60);
  const int minute = found_[kMinuteEnding] ? (ending == 0 ? 0 : ending - 60) : whole(table, kMinute, 0, 60);
  return hour * 3600 + minute * 60 + whole(table, kSecond, 0, 60);
}

void Clock::weigh_order(const Table& table, const Stamp& stamp) {
  OrderEvidence& evidence = timing_.order;
  evidence.is_open = true;
  evidence.dotted = stamp.dotted;
  evidence.matters = evidence.matters || stamp.day != stamp.month;
  const int year = stamp.year == 0 ? kAnyLeapYear : stamp.year;
  for (const DateOrder order : {DateOrder::kDayFirst, DateOrder::kMonthFirst}) {
    const bool day_first = order == DateOrder::kDayFirst;
    std::optional<InputError>& objection = evidence.against.at(day_first ? 0 : 1);
    if (objection ||
        (day_first ? start_of_day(year, stamp.month, stamp.day) : start_of_day(year, stamp.day, stamp.month)))
      continue;
    objection = table.error(*found_[kStamp],
                            fmt::format("{} is no date with the {} first", shown(table.cell(*found_[kStamp])),
                                        day_first ? "day" : "month"));
    if (options_.date_order ? options_.date_order == order
                            : evidence.against.at(day_first ? 1 : 0).has_value())
      throw InputError(*objection);
  }
}

int Clock::length_s(const Table& table) const {
  const std::optional<int> end = found_.end ? seconds_of_day_in(table.cell(*found_.end)) : end_seconds_;
  if (!end) return 0;
  auto length = static_cast<int>(second_of_day(*end - start_seconds_));
  // An end such as 00:14 or 00:14:59 is the last minute or second that still belongs.
  if (length % 60 == 59) ++length;
  if (length % 300 == 240) length += 60;
  return length < kDayS ? length : 0;
}

}  // namespace windtail::records
