// A provisional time keeps the date's numbers apart from the seconds, since a later row may be the first to
// show whether the day or the month comes first, or whether hours count from 0 or from 1.
#include "records/clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/columns.hpp"

namespace windtail::records {
namespace {

constexpr int kSecondBits = 20;
constexpr std::int64_t kSecondBias = 2 * kDayS;  // an offset may take the seconds below 0

constexpr std::string_view kTimeWords =
    " time date timestamp datetime datum zeit tijd epoch unix ts utc start end stamp ";

std::int64_t pack(const Stamp& stamp, int seconds) {
  const std::int64_t date =
      ((stamp.year * 32 + stamp.month) * 32 + stamp.day) * 2 + (stamp.order_open ? 1 : 0);
  return (date << kSecondBits) + seconds + kSecondBias;
}

/// Whether most of the first records pass a test in this column.
bool mostly(const Table& table, std::size_t column, const std::function<bool(std::string_view)>& test) {
  const std::span<const Cells> rows =
      std::span(table.layout().sample).first(std::min<std::size_t>(table.layout().sample.size(), 30));
  return 2 * std::ranges::count_if(
                 rows, [&](const Cells& row) { return column < row.size() && test(row[column]); }) >
         std::ssize(rows);
}

}  // namespace

Clock::Clock(const Table& table, const ReadOptions& options) : options_(options) {
  find_parts(table);
  bool split_date = parts_[kYear] && (parts_[kDayOfYear] || (parts_[kMonth] && parts_[kDay]));
  if (!table.layout().format->year_by_height) find_stamp(table);
  bare_days_ = !parts_[kStamp] && !parts_[kYear] && !parts_[kMonth] && (parts_[kDay] || parts_[kDayOfYear]) &&
               !options.step_minutes;
  if (bare_days_ && parts_[kDay]) parts_[kDayOfYear] = std::exchange(parts_[kDay], std::nullopt);
  split_date = split_date || bare_days_;
  if (parts_[kStamp] || !split_date) std::fill(&parts_[kYear], &parts_[kHour], std::nullopt);
  if (!parts_[kStamp] && !split_date) parts_ = {};

  // Spreadsheets add 00:00 to a bare date, so only a time of day that moves is complete.
  const auto moves = [&](const Cells& row) {
    return *parts_[kStamp] < row.size() && stamp_in(row[*parts_[kStamp]]).value_or(Stamp{}).seconds > 0;
  };
  if (parts_[kStamp] && std::ranges::any_of(table.layout().sample, moves)) {
    std::fill(&parts_[kHour], parts_.end(), std::nullopt);
  } else if (parts_[kStamp] || split_date) {
    for (std::size_t i = 0; i < table.columns().size() && !parts_[kTimeOfDay]; ++i) {
      const bool named =
          has_word(table.columns()[i].name, " time zeit uhrzeit tijd heure hhmm ") && !parts_[kHour];
      const auto is_time = [&](std::string_view cell) {
        Stamp ignored;
        return (cell.find(':') != std::string_view::npos || named) && parse_time_of_day(cell, ignored);
      };
      if (i != parts_[kStamp] && mostly(table, i, is_time)) parts_[kTimeOfDay] = i;
    }
    if (parts_[kTimeOfDay]) std::fill(&parts_[kHour], parts_.end(), std::nullopt);
    if (parts_[kHour]) parts_[kPeriod].reset();
  }
  if (options.step_minutes) require_between("step-minutes", *options.step_minutes, 1.0 / 60, 1440);
  if (options.step_minutes && !columns().empty())
    refuse("step-minutes", "is for files without times, and " + table.file() + " has them");
}

void Clock::find_parts(const Table& table) {
  constexpr std::array<std::pair<Part, std::string_view>, 9> kNames{
      {{kYear, " year yyyy yr jahr jaar annee "},
       {kMonth, " month mo mon mm monat maand mois "},
       {kDay, " day dy dd tag dag jour "},
       {kDayOfYear, " doy dayofyear "},
       {kHour, " hour hr hh h he hourending hourbeginning stunde uur heure hours "},
       {kPeriod, " period settlementperiod interval halfhour "},
       {kMinute, " minute min mi mn mm minuut minutes "},
       {kMinuteEnding, " minuteending "},
       {kSecond, " second sec ss seconds "}}};
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const std::string& heading = table.columns()[i].name;
    const std::string name =
        fmt::format("{}", fmt::join(words_of(heading.substr(0, heading.find_first_of("(["))), ""));
    const auto* const match = std::ranges::find_if(
        kNames, [&](const auto& each) { return !parts_.at(each.first) && lists(each.second, name); });
    if (match != kNames.end() && table.is_numeric(i)) parts_.at(match->first) = i;
  }
}

void Clock::find_stamp(const Table& table) {
  const char* usual = table.layout().format->time_column;
  std::optional<std::size_t> named = usual != nullptr ? find_column(table, usual) : std::nullopt;
  if (options_.time_column) named = require_column(table, *options_.time_column);
  for (std::size_t i = named.value_or(0); i < (named ? *named + 1 : table.columns().size()); ++i) {
    const std::string& name = table.columns()[i].name;
    // A bare number may be a meter's serial number, so it takes a heading to make it a time.
    const bool timely = named || has_word(name, kTimeWords) || has_word(name, " yyyymmdd yyyymmddhh day ") ||
                        (i == 0 && name == "column 1");
    const auto is_stamp = [&](std::string_view cell) {
      return parse_stamp(cell) && (timely || marks_of(cell) == Marks::kNotNumber);
    };
    counts_ = !mostly(table, i, is_stamp);
    if (counts_ &&
        !(timely && mostly(table, i, [&](std::string_view cell) { return stamp_in(cell).has_value(); })))
      continue;
    parts_[kStamp] = i;
    return;
  }
  if (named) throw InputError({table.file()}, table.columns()[*named].name, "does not hold dates");
}

std::optional<Stamp> Clock::stamp_in(std::string_view cell) const {
  if (!counts_) return parse_stamp(cell);
  const std::optional<double> count = read_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
  return count ? stamp_from_count(*count) : std::nullopt;
}

std::vector<std::size_t> Clock::columns() const {
  std::vector<std::size_t> used;
  for (const std::optional<std::size_t>& part : parts_) {
    if (part) used.push_back(*part);
  }
  return used;
}

void Clock::require_times(const Table& table) const {
  if (!columns().empty() || options_.step_minutes || table.layout().format->year_by_height) return;
  throw InputError({table.file()}, "",
                   "has no column of dates; name one with --time-column, or give the records' spacing with "
                   "--step-minutes");
}

int Clock::whole(const Table& table, Part part, int least, int most) const {
  const std::size_t column = parts_.at(part).value_or(0);
  if (!parts_.at(part)) return least;
  const std::string_view cell = table.cell(column);
  const double value =
      read_number(cell, cell.ends_with(",0") || cell.ends_with(",00") ? ',' : '.').value_or(-1);
  if (value < least || value > most || value != std::floor(value))
    table.fail(column, fmt::format("{} is not a whole number from {} to {}", shown(cell), least, most));
  return static_cast<int>(value);
}

std::optional<Stamp> Clock::read_date(Table& table) const {
  const std::size_t column = parts_[kStamp].value_or(parts_[bare_days_ ? kDayOfYear : kYear].value_or(0));
  std::optional<Stamp> stamp = parts_[kStamp] ? stamp_in(table.cell(column)) : std::nullopt;
  if (!parts_[kStamp] && marks_of(table.cell(column)) != Marks::kNotNumber) {
    stamp = Stamp{bare_days_ ? 2001 : whole(table, kYear, 1000, 9998), whole(table, kMonth, 1, 12),
                  whole(table, kDay, 1, 31)};
    if (!parts_[kDay]) {
      const Calendar when =
          calendar_of(start_of_day(stamp->year, 1, 1).value_or(0) +
                      (whole(table, kDayOfYear, bare_days_ ? 0 : 1, bare_days_ ? 15'000 : 366) - 1) * kDayS);
      stamp = Stamp{when.year, when.month, when.day};
    }
  }
  if (!stamp) table.set_aside(column, "a date");
  if (stamp && !stamp->order_open && stamp->day > 28 &&
      !start_of_day(stamp->year, stamp->month, stamp->day)) {
    table.fail(column, fmt::format("there is no day {}-{:02}-{:02}", stamp->year, stamp->month, stamp->day));
  }
  return stamp;
}

int Clock::read_seconds(const Table& table, Stamp& stamp) {
  if (const auto column = parts_[kTimeOfDay]; column && !parse_time_of_day(table.cell(*column), stamp)) {
    table.fail(*column, shown(table.cell(*column)) + " is not a time of day");
  }
  if (!parts_[kHour] && !parts_[kPeriod]) return stamp.seconds.value_or(0);
  const int hour = parts_[kHour] ? whole(table, kHour, 0, 25) : whole(table, kPeriod, 0, 300);
  least_hour_ = std::min(least_hour_, hour);
  most_hour_ = std::max(most_hour_, hour);
  if (parts_[kPeriod]) return hour;
  const int ending = whole(table, kMinuteEnding, 0, 60);
  const int minute = parts_[kMinuteEnding] ? (ending == 0 ? 0 : ending - 60) : whole(table, kMinute, 0, 60);
  return hour * 3600 + minute * 60 + whole(table, kSecond, 0, 60);
}

std::optional<std::int64_t> Clock::read(Table& table) {
  if (!parts_[kStamp] && !parts_[kYear] && !bare_days_) return rows_++;
  std::optional<Stamp> stamp = read_date(table);
  if (!stamp) return {};
  const int seconds = read_seconds(table, *stamp);
  const std::size_t column = parts_[kStamp].value_or(0);

  if (stamp->order_open) {
    order_open_ = true;
    dotted_ = stamp->dotted;
    order_matters_ = order_matters_ || stamp->day != stamp->month;
    const std::array exists{start_of_day(stamp->year, stamp->month, stamp->day),
                            start_of_day(stamp->year, stamp->day, stamp->month)};
    for (std::size_t order = 0; order < 2; ++order) {
      if (exists.at(order) || against_order_.at(order)) continue;
      against_order_.at(order) =
          table.error(column, fmt::format("{} is no date with the {} first", shown(table.cell(column)),
                                          order == 0 ? "day" : "month"));
      if (against_order_.at(1 - order)) throw InputError(*against_order_.at(order));
    }
  }
  if (rows_++ > 0 && stamp->offset_s.has_value() != has_offsets())
    table.fail(column, "some times have an offset from UTC and some have none");
  if (stamp->offset_s) {
    least_offset_s_ = std::min(least_offset_s_.value_or(kDayS), *stamp->offset_s);
    most_offset_s_ = std::max(most_offset_s_, *stamp->offset_s);
  }
  return pack(*stamp, seconds - stamp->offset_s.value_or(0));
}

bool Clock::day_first(const Table& table) const {
  const std::string heading = lower_case(table.columns()[parts_[kStamp].value_or(0)].name);
  std::optional<bool> first;
  if (against_order_[0] || against_order_[1]) first = !against_order_[0];
  if (const std::size_t day = heading.find("dd");
      !first && day != std::string::npos && heading.find("mm") != std::string::npos)
    first = day < heading.find("mm");
  if (options_.date_order) first = options_.date_order == DateOrder::kDayFirst;
  if (!first && order_matters_ && !dotted_) {
    throw InputError({table.file()}, table.columns()[parts_[kStamp].value_or(0)].name,
                     "the dates read both with the day first and with the month first; give --date-order dmy "
                     "or --date-order mdy");
  }
  if (const auto& objection = against_order_.at(first.value_or(true) ? 0 : 1)) throw InputError(*objection);
  return first.value_or(true);
}

void Clock::settle(std::vector<std::int64_t>& times, const Table& table,
                   std::vector<std::string>& notes) const {
  if (columns().empty()) {
    const double hours_each = 1 / std::max(1.0, std::round(static_cast<double>(times.size()) / 8760));
    const std::int64_t step_s = std::llround(options_.step_minutes.value_or(60 * hours_each) * 60);
    for (std::int64_t& time : times) time = start_of_day(2001, 1, 1).value_or(0) + time * step_s;
    notes.emplace_back("the file has no dates, so its records start on 1 January of a nominal year, 2001");
    return;
  }
  if (bare_days_)
    notes.emplace_back("the days have only numbers, so day 1 is put on 1 January of a nominal year, 2001");
  const bool swapped = order_open_ && !day_first(table);
  // Hours 1 to 24 number the hours of the day, and periods number its equal parts.
  const int first_number = least_hour_ > 0 && (parts_[kPeriod] || most_hour_ >= 24) && !names_ends() ? 1 : 0;
  const int periods = most_hour_ <= 25    ? 24
                      : most_hour_ <= 50  ? 48
                      : most_hour_ <= 100 ? 96
                      : most_hour_ <= 150 ? 144
                                          : 288;
  std::int64_t day_key = -1;
  std::int64_t day_start = 0;
  for (std::int64_t& time : times) {
    if (time >> kSecondBits != day_key) {
      day_key = time >> kSecondBits;
      const auto date = static_cast<int>(day_key / 2);
      const bool swap = swapped && day_key % 2 == 1;
      day_start =
          start_of_day(date / 1024, swap ? date % 32 : date / 32 % 32, swap ? date / 32 % 32 : date % 32)
              .value_or(0);
    }
    const std::int64_t seconds = time % (1 << kSecondBits) - kSecondBias;
    time = day_start + least_offset_s_.value_or(0) +
           (parts_[kPeriod] ? (seconds - first_number) * kDayS / periods : seconds - first_number * kHourS);
  }
  if (least_offset_s_ && *least_offset_s_ != most_offset_s_) {
    notes.push_back(fmt::format("the offsets from UTC differ, and all times are put on UTC{:+g}",
                                *least_offset_s_ / 3600.0));
  }
}

}  // namespace windtail::records
