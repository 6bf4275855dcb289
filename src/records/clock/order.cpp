// Each repair is made only where the times leave no other reading.
#include "records/clock/order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "core/calendar.hpp"
#include "core/require.hpp"
#include "windtail/error.hpp"

namespace windtail::records {
namespace {

using Times = std::vector<std::int64_t>;

bool changes_year(std::int64_t a, std::int64_t b) { return std::abs(b - a) > 300 * kDayS; }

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

std::int64_t find_step(const std::vector<std::int64_t>& times) {
  constexpr std::size_t kMostLooks = 20'000;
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
    if (is_about_a_step(low, round)) return round;
  }
  return low;
}

void put_oldest_first(Series& series) {
  Times& times = series.time_s;
  if (std::ranges::adjacent_find(times, std::greater_equal{}) == times.end()) return;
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
  // Blocks may be out of order too, such as days that run newest first with their hours in order.
  const auto goes_back_far = [](std::int64_t a, std::int64_t b) {
    return b < a - kHourS && !changes_year(a, b);
  };
  const bool typical = std::ranges::adjacent_find(times, changes_year) != times.end();
  if (2 * std::abs(trend) <= neighbours ||
      (!typical && std::ranges::adjacent_find(times, goes_back_far) != times.end()))
    sort_by_time(series);
}

bool join_typical_year(Series& series, bool ends, Log& log) {
  Times& times = series.time_s;
  if (std::ranges::adjacent_find(times, changes_year) == times.end()) return false;
  const std::int64_t lag_s = ends ? 1 : 0;
  const bool leap_day = std::ranges::any_of(times, [&](std::int64_t time) {
    const Calendar when = calendar_of(time - lag_s);
    return when.month == 2 && when.day == 29;
  });
  const int year = leap_day ? 2000 : 2001;
  Times joined;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const Calendar when = calendar_of(times[i] - lag_s);
    joined.push_back(start_of_day(year, when.month, when.day).value_or(0) + when.seconds + lag_s);
    if (i == 0) continue;
    const std::int64_t advance = joined[i] - joined[i - 1];
    if (advance <= 0 || (changes_year(times[i - 1], times[i]) && (advance > 2 * kDayS || when.day != 1)))
      return false;
  }
  times = std::move(joined);
  log.note(fmt::format("the months come from different years, and are joined into a nominal {}", year));
  return true;
}

void append(Series& whole, const Series& part) {
  if (!whole.direction_deg.empty() || !part.direction_deg.empty()) {
    whole.direction_deg.resize(whole.values.size(), NAN);
    whole.direction_deg.insert(whole.direction_deg.end(), part.direction_deg.begin(),
                               part.direction_deg.end());
    whole.direction_deg.resize(whole.values.size() + part.values.size(), NAN);
  }
  whole.time_s.insert(whole.time_s.end(), part.time_s.begin(), part.time_s.end());
  whole.values.insert(whole.values.end(), part.values.begin(), part.values.end());
  whole.summers.insert(whole.summers.end(), part.summers.begin(), part.summers.end());
  if (whole.file != part.file) whole.file += ", " + part.file;
}

void sort_and_merge(Series& series, const std::string& choices, Log& log) {
  if (std::ranges::adjacent_find(series.time_s, std::greater_equal{}) == series.time_s.end()) return;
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
  // A few are corrections, or an hour that the clocks repeated.
  if ((conflicts > 12 && 20 * conflicts > kept) || (conflicts > 1 && 2 * conflicts >= kept)) {
    throw InputError(
        {series.file}, series.column,
        fmt::format("{} times repeat with other values, first {}; {}", conflicts, time_text(first_conflict),
                    choices.empty()
                        ? "the file may hold several stations or meters, so keep the rows of one with --where"
                        : "the file holds several series, so choose with " + choices));
  }
  if (repeats == 0) return;
  log.note(fmt::format("left out {} of the records for repeating an earlier time", repeats) +
           (conflicts > 0
                ? fmt::format("; {} had another value, first at {}", conflicts, time_text(first_conflict))
                : ""));
}

void keep_chosen_days(Series& series, const ReadOptions& options) {
  require_between("shift-h", options.shift_h, -48, 48);
  const std::int64_t shift_s = std::llround(options.shift_h * kHourS);
  series.shift_h = options.shift_h;
  if (shift_s != 0) {
    for (std::int64_t& time : series.time_s) time += shift_s;
  }
  if (options.days == DayChoice{}) return;
  const DayFilter days(options.days, "");
  const std::string span = time_text(series.time_s.front()) + " to " + time_text(series.time_s.back());
  keep_if(series, [&](std::size_t i) { return days.keeps(series.time_s[i]); });
  if (series.time_s.empty())
    throw InputError({series.file}, "", "has no records on the chosen days; it runs from " + span);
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
