// A day runs from one midnight of the sun to the next. Its night is what lies outside the records of that day
// and of the days around it, so that an inverter that fails at noon leaves a gap, and not a dark afternoon.
#include "records/quantity/nights.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "core/clocks.hpp"

namespace windtail::records {
namespace {

/// Dawn moves by a few minutes a day.
constexpr std::int64_t kNeighbourDays = 7;
/// Under heavy cloud an inverter wakes this much later than on a clear day.
constexpr std::int64_t kLateStartS = 2 * kHourS;

struct Daylight {
  std::int64_t start_s = 0;
  /// Its records.
  std::size_t first = 0;
  std::size_t end = 0;
  /// Since the day's start: the beginning of its first record, and the end of its last.
  std::int64_t dawn_s = 0;
  std::int64_t dusk_s = 0;
};

std::vector<Daylight> days_of(const Series& series, std::int64_t midnight_s) {
  std::vector<Daylight> days;
  for (std::size_t i = 0; i < series.time_s.size(); ++i) {
    const std::int64_t time_s = series.time_s[i];
    if (days.empty() || time_s >= days.back().start_s + kDayS) {
      const std::int64_t since_s = second_of_day(time_s - midnight_s);
      days.push_back({time_s - since_s, i, i, since_s});
    }
    days.back().end = i + 1;
    days.back().dusk_s = time_s + series.step_s - days.back().start_s;
  }
  return days;
}

/// A day whose records stop around midnight, and begin and end in weak light. A logger that only runs in
/// office hours has bright ends.
bool sleeps_at_night(const Series& series, const Daylight& day) {
  const auto values = std::span(series.values).subspan(day.first, day.end - day.first);
  return day.dawn_s >= kHourS && day.dusk_s <= kDayS - kHourS &&
         values.front() + values.back() <= 1.2 * std::ranges::max(values);
}

}  // namespace

void fill_nights(Series& sunlight, Log& log) {
  const std::int64_t step_s = sunlight.step_s;
  const auto is_night = [&](std::int64_t a, std::int64_t b) { return b - a > 2 * kHourS + step_s; };
  if (step_s > 3 * kHourS || std::ranges::adjacent_find(sunlight.time_s, is_night) == sunlight.time_s.end())
    return;
  const std::optional<double> noon_h = solar_noon_h(sunlight);
  if (!noon_h) return;
  // On a local clock, days may as well start at its own midnight.
  const std::int64_t midnight_s = is_local_noon(*noon_h) ? 0 : std::llround(*noon_h + 12) * kHourS;
  const std::vector<Daylight> days = days_of(sunlight, midnight_s);
  const auto sleeping =
      std::ranges::count_if(days, [&](const Daylight& day) { return sleeps_at_night(sunlight, day); });
  if (sleeping < 2 || 4 * sleeping < std::ssize(days)) return;

  std::vector<std::int64_t> times;
  std::vector<double> values;
  const auto add_dark = [&](std::int64_t from_s, std::int64_t to_s, std::int64_t on_grid_s) {
    for (std::int64_t time_s = from_s + ((on_grid_s - from_s) % step_s + step_s) % step_s; time_s < to_s;
         time_s += step_s) {
      times.push_back(time_s);
      values.push_back(0);
    }
  };
  for (auto day = days.begin(); day != days.end(); ++day) {
    const std::span around(
        std::ranges::lower_bound(days, day->start_s - kNeighbourDays * kDayS, {}, &Daylight::start_s),
        std::ranges::upper_bound(days, day->start_s + kNeighbourDays * kDayS, {}, &Daylight::start_s));
    std::int64_t dawn_s = day->dawn_s;
    std::int64_t dusk_s = day->dusk_s;
    for (const Daylight& other : around) {  // a stray row at night is no dawn
      if (!sleeps_at_night(sunlight, other)) continue;
      dawn_s = std::min(dawn_s, other.dawn_s);
      dusk_s = std::max(dusk_s, other.dusk_s);
    }
    if (day->dawn_s - dawn_s <= kLateStartS) dawn_s = day->dawn_s;
    if (dusk_s - day->dusk_s <= kLateStartS) dusk_s = day->dusk_s;
    add_dark(day->start_s, day->start_s + dawn_s, sunlight.time_s[day->first]);
    for (std::size_t i = day->first; i < day->end; ++i) {
      times.push_back(sunlight.time_s[i]);
      values.push_back(sunlight.values[i]);
    }
    add_dark(day->start_s + dusk_s, day->start_s + kDayS, sunlight.time_s[day->end - 1]);
  }
  log.note(fmt::format(
      "the nights have no records, so {:.6g} h of them are taken as dark",
      static_cast<double>(times.size() - sunlight.time_s.size()) * static_cast<double>(step_s) / kHourS));
  sunlight.time_s = std::move(times);
  sunlight.values = std::move(values);
}

}  // namespace windtail::records
