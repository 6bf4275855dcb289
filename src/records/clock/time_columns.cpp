// A column of whole stamps comes first. Without one, the date is put together from columns named for its
// parts.
#include "records/clock/time_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "core/require.hpp"
#include "core/text.hpp"
#include "records/spelling/headings.hpp"

namespace windtail::records {
namespace {

using enum TimeColumns::Part;

constexpr std::string_view kStampWords =
    " time date timestamp datetime datum zeit tijd epoch unix ts utc start end stamp yyyymmdd yyyymmddhh day "
    "unixtime zeitstempel ";
constexpr std::string_view kTimeOfDayWords = " time zeit uhrzeit tijd heure hhmm hrmin ";

/// A heading's words, joined, and without what follows in brackets.
constexpr std::array<std::pair<TimeColumns::Part, std::string_view>, 9> kPartNames{
    {{kYear, " year yyyy yy yr jahr jaar annee "},
     {kMonth, " month mo mon mm monat maand mois "},
     {kDay, " day dy dd tag dag jour "},
     {kDayOfYear, " doy dayofyear jday julianday "},
     {kHour,
      " hour hr hh h he hourending hourbeginning hourend hourstart hourofday hrend oprhr deliveryhour "
      "tradinghour "
      "stunde uur heure ora hora hours "},
     {kPeriod, " period settlementperiod tradingperiod interval deliveryinterval halfhour "},
     {kMinute, " minute min mi mn mm minuut minutes "},
     {kMinuteEnding, " minuteending "},
     {kSecond, " second sec ss seconds "}}};

std::string_view cell_in(const Cells& row, std::size_t column) {
  return column < row.size() ? row[column] : "";
}

void forget(TimeColumns& found, TimeColumns::Part first, TimeColumns::Part end) {
  std::fill(found.parts.begin() + first, found.parts.begin() + end, std::nullopt);
}

void find_named_parts(const Table& table, TimeColumns& found) {
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const std::string& heading = table.columns()[i].name;
    const std::string name =
        fmt::format("{}", fmt::join(words_of(heading.substr(0, heading.find_first_of("(["))), ""));
    const auto* const match = std::ranges::find_if(
        kPartNames, [&](const auto& each) { return !found[each.first] && lists(each.second, name); });
    if (match != kPartNames.end() && table.is_numeric(i)) found.parts.at(match->first) = i;
  }
}

/// After the dash, an offset is the same in each row, and the end of a range moves with the start.
Dash dash_in(const Table& table, std::size_t column) {
  std::set<std::optional<int>> ends;
  for (const Cells& row :
       std::span(table.layout().sample).first(std::min<std::size_t>(table.layout().sample.size(), 30)))
    ends.insert(parse_stamp(cell_in(row, column), Dash::kRange).value_or(Stamp{}).end_seconds);
  ends.erase(std::nullopt);
  return ends.size() > 2 ? Dash::kRange : Dash::kOffset;
}

/// Fills in the stamp's column and form, if this column has stamps.
bool try_as_stamp(const Table& table, std::size_t column, bool named, bool yearless, TimeColumns& found) {
  const std::string& name = table.columns()[column].name;
  // A bare number may be a meter's serial number, so it takes a heading to make it a time.
  const bool timely = named || has_word(name, kStampWords) || (column == 0 && name == "column 1");
  const Dash dash = dash_in(table, column);
  const bool written = table.mostly(column, [&](std::string_view cell) {
    const std::optional<Stamp> stamp = parse_stamp(cell, dash);
    return stamp && (yearless ? stamp->year == 0 && (timely || stamp->seconds)
                              : stamp->year != 0 && (timely || !is_number(cell)));
  });
  TimeColumns counted = found;
  counted.counts = true;
  if (!written && (yearless || !timely || !table.mostly(column, [&](std::string_view cell) {
        return counted.stamp_in(cell).has_value();
      })))
    return false;
  found.parts[kStamp] = column;
  found.form = yearless ? DateForm::kYearless : DateForm::kDated;
  found.dash = dash;
  found.counts = !written;
  found.unix_time = !written && table.mostly(column, [](std::string_view cell) {
    return is_unix_time(read_number(cell.substr(0, cell.find_first_of(".,")), '.').value_or(0)) ||
           cell.find_first_of("eE") != std::string_view::npos;
  });
  return true;
}

void find_stamp(const Table& table, const ReadOptions& options, TimeColumns& found) {
  const char* usual = table.publisher().time_column;
  std::optional<std::size_t> named = usual != nullptr ? table.find_column(usual) : std::nullopt;
  if (options.time_column) named = table.require_column(*options.time_column);
  if (named) {
    if (try_as_stamp(table, *named, true, false, found) || try_as_stamp(table, *named, true, true, found))
      return;
    throw InputError({table.file()}, table.columns()[*named].name, "does not hold dates");
  }
  for (const bool yearless : {false, true}) {
    if (yearless && (options.step_minutes || (found[kMonth] && found[kDay]) || found[kDayOfYear])) return;
    for (const bool ends : {false, true}) {  // a start is better than an end
      for (std::size_t i = 0; i < table.columns().size(); ++i) {
        if (names_an_end(table.columns()[i].name) == ends && try_as_stamp(table, i, false, yearless, found))
          return;
      }
    }
  }
}

/// Without a stamp, the parts of the date must be enough by themselves.
void settle_date_parts(const ReadOptions& options, TimeColumns& found) {
  const bool has_day = found[kDayOfYear] || (found[kMonth] && found[kDay]);
  if (found[kStamp]) {
    const bool year_apart = found.form == DateForm::kYearless && found[kYear];
    if (year_apart) found.form = DateForm::kDated;
    forget(found, year_apart ? kMonth : kYear, kHour);
  } else if (found[kYear] && has_day) {
    found.form = DateForm::kDated;
  } else if (options.step_minutes || found[kYear] ||
             (found[kMonth] ? !found[kDay] : !found[kDay] && !found[kDayOfYear])) {
    found.parts = {};
  } else {
    found.form = found[kMonth] ? DateForm::kYearless : DateForm::kBareDays;
    if (!found[kMonth] && found[kDay])
      found.parts[kDayOfYear] = std::exchange(found.parts[kDay], std::nullopt);
  }
}

bool holds_hhmm(const Table& table, std::size_t column) {
  int latest = 0;
  for (const Cells& row : table.layout().sample) {
    const int number = to_number<int>(without_zero_decimals(cell_in(row, column))).value_or(-1);
    if (number < 0 || number > 2400 || number % 100 >= 60) return false;
    latest = std::max(latest, number);
  }
  return latest >= 100;
}

void find_time_of_day(const Table& table, TimeColumns& found) {
  for (const bool ends : {false, true}) {
    for (std::size_t i = 0; i < table.columns().size(); ++i) {
      const std::string& name = table.columns()[i].name;
      if (i == found[kStamp] || i == found[kYear] || i == found[kDayOfYear] || names_an_end(name) != ends ||
          has_word(name, " duration dauer duur "))
        continue;
      const bool of_hours = has_word(name, " hour hours ");
      found.hhmm = (has_word(name, kTimeOfDayWords) || has_word(name, " hour ") || parse_offset(name)) &&
                   holds_hhmm(table, i);
      const bool named =
          !found[kHour] && (has_word(name, kTimeOfDayWords) || (of_hours && !table.is_numeric(i)));
      const auto is_time = [&](std::string_view cell) {
        Stamp ignored;
        return (cell.find(':') != std::string_view::npos || named) && parse_time_of_day(cell, ignored);
      };
      if (!found.hhmm && !table.mostly(i, is_time)) continue;
      found.parts[kTimeOfDay] = i;
      forget(found, kHour, kParts);
      return;
    }
  }
}

/// Beside an hour, a period counts the parts of that hour, or else is something other than a time.
bool counts_parts_of_hour(const Table& table, const TimeColumns& found) {
  std::set<int> numbers;
  for (const Cells& row : table.layout().sample)
    numbers.insert(to_number<int>(cell_in(row, *found[kPeriod])).value_or(0));
  const std::vector<Cells>& rows = table.layout().sample;
  const auto same_hour = [&](const Cells& a, const Cells& b) {
    return cell_in(a, *found[kHour]) == cell_in(b, *found[kHour]) &&
           cell_in(a, *found[kPeriod]) != cell_in(b, *found[kPeriod]);
  };
  return !found[kMinute] && !numbers.empty() && *numbers.begin() == 1 && *numbers.rbegin() <= 12 &&
         std::ranges::adjacent_find(rows, same_hour) != rows.end();
}

void find_end(const Table& table, TimeColumns& found) {
  const std::optional<std::size_t> start = found[kTimeOfDay] ? found[kTimeOfDay] : found[kStamp];
  if (!start || names_an_end(table.columns()[*start].name)) return;
  const std::vector<Cells>& rows = table.layout().sample;
  for (std::size_t i = 0; i < table.columns().size() && rows.size() > 1; ++i) {
    const auto has_time = [](std::string_view cell) {
      return cell.find(':') != std::string_view::npos && seconds_of_day_in(cell);
    };
    const auto moves = [&](const Cells& row) {
      return seconds_of_day_in(cell_in(row, i)) != seconds_of_day_in(cell_in(rows.front(), i));
    };
    if (names_an_end(table.columns()[i].name) && table.mostly(i, has_time) &&
        std::ranges::any_of(rows, moves))
      found.end = i;
  }
}

}  // namespace

bool names_an_end(std::string_view heading) {
  return has_word(heading,
                  " end ending ended hourending he to until till bis ende tot einde fin settlementdate ") &&
         !has_word(heading, " start from von van begin beginning ");
}

TimeColumns::TimeColumns(const Table& table, const ReadOptions& options) {
  if (options.step_minutes) require_between("step-minutes", *options.step_minutes, 1.0 / 60, 1440);
  find_named_parts(table, *this);
  if (!table.publisher().year_by_height) find_stamp(table, options, *this);
  settle_date_parts(options, *this);
  if (form == DateForm::kNone) return;

  // Spreadsheets add 00:00 to a bare date, so only a time of day that moves is complete.
  const auto moves = [&](const Cells& row) {
    return stamp_in(cell_in(row, *parts[kStamp])).value_or(Stamp{}).seconds > 0;
  };
  if (parts[kStamp] && std::ranges::any_of(table.layout().sample, moves)) {
    forget(*this, kHour, kParts);
  } else {
    find_time_of_day(table, *this);
    if (parts[kHour] && parts[kPeriod] && !counts_parts_of_hour(table, *this)) parts[kPeriod].reset();
  }
  find_end(table, *this);
}

std::vector<std::size_t> TimeColumns::columns() const {
  std::vector<std::size_t> used;
  for (const std::optional<std::size_t>& part : parts) {
    if (part) used.push_back(*part);
  }
  return used;
}

std::optional<Stamp> TimeColumns::stamp_in(std::string_view cell) const {
  if (!counts) return parse_stamp(cell, dash);
  const std::optional<double> count = read_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
  return count ? stamp_from_count(*count) : std::nullopt;
}

}  // namespace windtail::records
