// Each repair is made only where the times leave no other reading.
#include "records/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/require.hpp"
#include "records/stamp.hpp"
#include "windtail/error.hpp"

namespace windtail::records {
namespace {

using Times = std::vector<std::int64_t>;

/// Keeps the records for which keep(i) holds. It is asked in order, before record i is overwritten.
template <class Keep>
std::size_t keep_if(Series& series, Keep keep) {
  const bool directed = !series.direction_deg.empty();
  const std::size_t count = series.time_s.size();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (!keep(i)) continue;
    series.time_s[kept] = series.time_s[i];
    series.values[kept] = series.values[i];
    if (directed) series.direction_deg[kept] = series.direction_deg[i];
    ++kept;
  }
  series.time_s.resize(kept);
  series.values.resize(kept);
  series.direction_deg.resize(directed ? kept : 0);
  return count - kept;
}

/// The usual distance between records, made round if a logger's clock jitters. 0 if there is none.
std::int64_t find_step(const Times& times) {
  constexpr std::size_t kMostLooks = 100'000;
  Times steps;
  for (std::size_t i = 1; i < times.size(); i += (times.size() / kMostLooks) | 1) {
    if (times[i] != times[i - 1]) steps.push_back(std::abs(times[i] - times[i - 1]));
  }
  if (steps.empty()) return 0;
  const auto third = steps.begin() + (std::ssize(steps) - 1) / 3;  // gaps only lengthen distances
  std::ranges::nth_element(steps, third);
  const std::int64_t low = *third;
  if (3 * std::ranges::count(steps, low) > std::ssize(steps)) return low;
  for (const std::int64_t round : {10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 86400}) {
    if (10 * std::abs(low - round) <= round) return round;
  }
  return low;
}

/// The Sundays on which Europe, North America, Australia or New Zealand change their clocks, or used to.
bool is_changeover_day(const Calendar& when) {
  const bool first = when.day <= 7;
  const bool second = !first && when.day <= 14;
  const bool last = when.day >= (when.month == 9 ? 24 : 25);
  switch (when.sunday ? when.month : 0) {
    case 3: return second || last;
    case 4:
    case 11: return first;
    case 9: return last;
    case 10: return first || last;
    default: return false;
  }
}

/// Whether the step from one record to the next is the hour that clocks skip (1) or repeat (-1), or neither.
int clock_change(std::int64_t before, std::int64_t after, std::int64_t step_s) {
  const std::int64_t extra = after - before - step_s;
  if (std::abs(extra) != kHourS) return 0;
  const Calendar when = calendar_of(after);

  const std::int64_t hour = when.seconds / kHourS - (extra > 0 ? 1 : 0);
  return is_changeover_day(when) && hour >= 1 && hour <= 3 && when.seconds % kHourS <= step_s
             ? static_cast<int>(extra / kHourS)
             : 0;
}

void undo_summer_time(Series& series) {
  constexpr std::int64_t kLongestSummer = 245 * kDayS;
  Times& times = series.time_s;
  std::vector<std::pair<std::size_t, std::size_t>> summers;
  std::size_t spring = 0;  // the records may begin in summer
  bool may_be_summer = true;
  for (std::size_t i = 1; i < times.size() && series.step_s <= kHourS; ++i) {
    const int change = clock_change(times[i - 1], times[i], series.step_s);
    if (change == 0) continue;
    if (change < 0 && may_be_summer && times[i] - times[spring] < kLongestSummer)
      summers.emplace_back(spring, i);
    may_be_summer = change > 0;
    spring = i;
  }
  if (may_be_summer && spring > 0 && times.back() - times[spring] < kLongestSummer - 35 * kDayS)
    summers.emplace_back(spring, times.size());
  for (const auto& [first, end] : summers) {
    for (std::size_t i = first; i < end; ++i) times[i] -= kHourS;
  }
  if (!summers.empty())
    series.notes.emplace_back(
        "the clock skips or repeats an hour where summer time begins or ends; times are put on standard "
        "time");
}

bool changes_year(std::int64_t a, std::int64_t b) { return std::abs(b - a) > 300 * kDayS; }

/// A typical year takes each month from another year.
void join_typical_year(Series& series) {
  Times& times = series.time_s;

  if (std::ranges::adjacent_find(times, changes_year) == times.end()) return;
  const bool leap_day = std::ranges::any_of(
      times, [](std::int64_t time) { return calendar_of(time).month == 2 && calendar_of(time).day == 29; });
  const int year = leap_day ? 2000 : 2001;
  Times joined;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const Calendar when = calendar_of(times[i]);
    joined.push_back(start_of_day(year, when.month, when.day).value_or(0) + when.seconds);
    if (i == 0) continue;
    const std::int64_t advance = joined[i] - joined[i - 1];
    if (advance <= 0 || (changes_year(times[i - 1], times[i]) && (advance > 2 * kDayS || when.day != 1)))
      return;
  }
  times = std::move(joined);
  series.notes.push_back(
      fmt::format("the months come from different years, and are joined into a nominal {}", year));
}

void sort_by_time(Series& series) {
  if (std::ranges::is_sorted(series.time_s)) return;
  std::vector<std::uint32_t> order(series.time_s.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::uint32_t i) { return series.time_s[i]; });
  const auto reorder = [&](auto& column) {
    const auto old = column;
    for (std::size_t i = 0; i < column.size(); ++i) column[i] = old[order[i]];
  };
  reorder(series.time_s);
  reorder(series.values);
  reorder(series.direction_deg);
}

}  // namespace

void straighten(Series& series, const TimeRules& rules) {
  Times& times = series.time_s;
  std::int64_t trend = 0;
  std::int64_t neighbours = 0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (changes_year(times[i - 1], times[i])) continue;  // as a typical year does, in either direction
    trend += static_cast<int>(times[i] > times[i - 1]) - static_cast<int>(times[i] < times[i - 1]);
    ++neighbours;
  }
  if (trend < 0) {
    std::ranges::reverse(times);
    std::ranges::reverse(series.values);
    std::ranges::reverse(series.direction_deg);
  }
  if (2 * std::abs(trend) <= neighbours) sort_by_time(series);  // in no order at all
  series.step_s = find_step(times);
  if (series.step_s == 0)
    throw InputError({series.file}, "",
                     "has too few records: it takes two different times to tell their step");
  if (rules.may_change_clocks) undo_summer_time(series);
  if (rules.stamps_end && series.step_s < kDayS) {
    for (std::int64_t& time : times) time -= series.step_s;
  }
  join_typical_year(series);
}

void sort_and_merge(Series& series) {
  sort_by_time(series);
  std::size_t conflicts = 0;
  std::int64_t first_conflict = 0;
  std::size_t kept = 0;
  const std::size_t repeats = keep_if(series, [&](std::size_t i) {
    if (kept == 0 || series.time_s[i] != series.time_s[kept - 1]) return ++kept > 0;
    double& first = series.values[kept - 1];
    if (std::isnan(first)) first = series.values[i];
    if (first != series.values[i] && !std::isnan(series.values[i]) && conflicts++ == 0)
      first_conflict = series.time_s[i];
    return false;
  });
  if (conflicts > 12 && 20 * conflicts > kept) {
    throw InputError({series.file}, series.column,
                     fmt::format("{} times repeat with other values, first {}; the file may hold several "
                                 "stations or meters, so keep the rows of one",
                                 conflicts, time_text(first_conflict)));
  }
  if (repeats > 0)
    series.notes.push_back(fmt::format("left out {} of the records for repeating an earlier time", repeats));
  if (conflicts > 0)
    series.notes.back() +=
        fmt::format("; {} had another value, first at {}", conflicts, time_text(first_conflict));
}

void keep_chosen_days(Series& series, const ReadOptions& options) {
  require_between("shift-h", options.shift_h, -48, 48);
  const std::int64_t shift_s = std::llround(options.shift_h * kHourS);
  for (std::int64_t& time : series.time_s) time += shift_s;
  if (options.days == DayChoice{}) return;
  const DayFilter days(options.days, "");
  const std::string span = time_text(series.time_s.front()) + " to " + time_text(series.time_s.back());
  keep_if(series, [&](std::size_t i) { return days.keeps(series.time_s[i]); });
  if (series.time_s.empty())
    throw InputError({series.file}, "", "has no records on the chosen days; it runs from " + span);
}

std::size_t drop_missing(Series& series) {
  return keep_if(series, [&](std::size_t i) { return !std::isnan(series.values[i]); });
}

TimeInfo describe_times(const Series& series) {
  const Times& times = series.time_s;
  TimeInfo info{.first = time_text(times.front()),
                .last = time_text(times.back()),
                .step_h = static_cast<double>(series.step_s) / kHourS};
  for (std::size_t i = 1; i < times.size(); ++i) {
    const std::int64_t lacking = times[i] - times[i - 1] - series.step_s;
    if (2 * lacking <= series.step_s) continue;
    ++info.gaps;
    info.gap_hours += static_cast<double>(lacking) / kHourS;
  }
  return info;
}

}  // namespace windtail::records
