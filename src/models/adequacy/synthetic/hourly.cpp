// 29 February is left out.
#include "models/adequacy/synthetic/hourly.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "core/require.hpp"
#include "lanes/uniforms.hpp"
#include "models/adequacy/replayed_years.hpp"

namespace windtail::synthetic {
namespace {

constexpr std::size_t kYearDays = kYearHours / 24;

/// Days since the start of year 0, in years of 365 days.
std::int64_t day_count(const Calendar& date) {
  std::int64_t days = std::int64_t{365} * date.year + date.day - 1;
  for (int month = 1; month < date.month; ++month) days += days_in_month(month);
  return days;
}

ClimateSeries units_of(const Series& series) { return {series.is_power, series.peak, series.height_m}; }

}  // namespace

Hourly hourly_of(const RecordsScenario& scenario, const Timeline& timeline) {
  constexpr std::size_t kMostYears = 500;
  const std::int64_t first_day = day_count(calendar_of(timeline.time_s(0)));
  const auto years =
      static_cast<std::size_t>(day_count(calendar_of(timeline.time_s(timeline.steps - 1))) - first_day) /
          kYearDays +
      1;
  if (years > kMostYears)
    refuse("records", fmt::format("span {} years, and synthetic takes {}", years, kMostYears));
  Hourly records{24 * (static_cast<std::size_t>(first_day) % kYearDays),
                 {},
                 std::vector<std::uint8_t>(years * kYearDays)};
  const std::array series{&timeline.wind, &timeline.solar, &timeline.demand};
  for (std::size_t kind = 0; kind < kKinds; ++kind)
    records.values.at(kind).resize(series.at(kind)->empty() ? 0 : records.hours(), NAN);
  for (std::size_t step = 0; step < timeline.steps; ++step) {
    const std::int64_t time_s = timeline.time_s(step);
    const Calendar date = calendar_of(time_s);
    if (date.day > days_in_month(date.month)) continue;
    const auto day = static_cast<std::size_t>(day_count(date) - first_day);
    // 1970 began on a Thursday.
    records.weekdays[day] = static_cast<std::uint8_t>(((time_s - date.seconds) / kDayS % 7 + 10) % 7);
    for (std::size_t kind = 0; kind < kKinds; ++kind) {
      if (!series.at(kind)->empty())
        records.values.at(kind)[24 * day + static_cast<std::size_t>(date.seconds / kHourS)] =
            static_cast<float>((*series.at(kind))[step]);
    }
  }

  Climate& blank = records.blank;
  for (int month = 1; month <= 12; ++month) {
    if (!scenario.days.months.empty() && std::ranges::count(scenario.days.months, month) == 0) continue;
    blank.months.push_back(month);
  }
  blank.years = static_cast<double>(timeline.steps) / hours_in_year(blank.months);
  if (scenario.wind) blank.wind = units_of(*scenario.wind->series);
  if (scenario.solar) blank.solar = units_of(*scenario.solar->series);
  if (const auto* demand = std::get_if<Recorded>(&scenario.demand)) blank.demand = units_of(*demand->series);
  return records;
}

Hourly with_drawn_years(const Hourly& records, std::uint64_t seed, std::uint32_t number) {
  const std::size_t years = records.hours() / kYearHours;
  lanes::Uniforms uniforms({seed, lanes::Purpose::kBlocks, 1}, number);
  Hourly drawn = records;
  for (std::size_t year = 0; year < years; ++year) {
    const auto from = static_cast<std::size_t>(uniforms.next() * static_cast<double>(years));
    std::copy_n(&records.weekdays[from * kYearDays], kYearDays, &drawn.weekdays[year * kYearDays]);
    for (std::size_t kind = 0; kind < kKinds; ++kind) {
      if (!records.values.at(kind).empty())
        std::copy_n(&records.values.at(kind)[from * kYearHours], kYearHours,
                    &drawn.values.at(kind)[year * kYearHours]);
    }
  }
  return drawn;
}

/// Each hour is set against the same hour a year later, so that seasons and gaps do not pass for a trend.
std::optional<std::string> trend_note(const Hourly& records) {
  constexpr double kLeastChange = 0.03;  // from the first year to the last
  const std::vector<float>& demand = records.values[kDemand];
  double earlier = 0;
  double later = 0;
  for (std::size_t i = kYearHours; i < demand.size(); ++i) {
    if (std::isnan(demand[i] + demand[i - kYearHours])) continue;
    earlier += demand[i - kYearHours];
    later += demand[i];
  }
  if (records.blank.years < 1.5 || earlier <= 0) return {};
  const double growth = later / earlier - 1;
  if (std::abs(growth) * (records.blank.years - 1) < kLeastChange) return {};
  return fmt::format(
      "demand: it {} by {:.2g}% a year, and the model is that of the mean year; demand.count scales it",
      growth > 0 ? "rises" : "falls", 100 * std::abs(growth));
}

}  // namespace windtail::synthetic
