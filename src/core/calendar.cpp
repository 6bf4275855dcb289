// On Howard Hinnant's date library.
#include "core/calendar.hpp"

#include <date/date.h>
#include <fmt/format.h>

#include <algorithm>

#include "core/require.hpp"
#include "core/text.hpp"

namespace windtail {
namespace {

std::int64_t parse_day(const std::string& key, const std::string& text) {
  std::vector<int> parts;
  for (const std::string& part : split_outside_brackets(text, '-'))
    parts.push_back(to_number<int>(part).value_or(0));
  const auto day = parts.size() == 3 ? start_of_day(parts[0], parts[1], parts[2]) : std::nullopt;
  if (!day) refuse(key, "needs a date such as 2013-12-31, not \"" + text + "\"");
  return *day;
}

}  // namespace

std::optional<std::int64_t> start_of_day(int year, int month, int day) {
  if (year < 1000 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31) return {};
  const date::year_month_day when = date::year(year) / month / day;
  return when.ok() ? std::optional(date::sys_days(when).time_since_epoch().count() * kDayS) : std::nullopt;
}

Calendar calendar_of(std::int64_t time_s) {
  const date::sys_seconds moment{std::chrono::seconds(time_s)};
  const date::sys_days day = date::floor<date::days>(moment);
  const date::year_month_day when(day);
  return {static_cast<int>(when.year()), static_cast<int>(static_cast<unsigned>(when.month())),
          static_cast<int>(static_cast<unsigned>(when.day())), static_cast<int>((moment - day).count())};
}

std::string time_text(std::int64_t time_s) {
  const Calendar when = calendar_of(time_s);
  const std::string text = fmt::format("{}-{:02}-{:02} {:02}:{:02}", when.year, when.month, when.day,
                                       when.seconds / 3600, when.seconds / 60 % 60);
  return when.seconds % 60 == 0 ? text : fmt::format("{}:{:02}", text, when.seconds % 60);
}

DayFilter::DayFilter(const DayChoice& days, const std::string& prefix)
    : first_s_(days.from ? parse_day(prefix + "from", *days.from) : INT64_MIN),
      end_s_(days.to ? parse_day(prefix + "to", *days.to) + kDayS : INT64_MAX),
      months_(days.months) {
  for (const int month : months_) require_between(prefix + "months", month, 1, 12);
  if (first_s_ >= end_s_) refuse(prefix + "from", "is after the last day, " + days.to.value_or(""));
}

bool DayFilter::keeps(std::int64_t time_s) const {
  return time_s >= first_s_ && time_s < end_s_ &&
         (months_.empty() || std::ranges::count(months_, calendar_of(time_s).month) > 0);
}

}  // namespace windtail
