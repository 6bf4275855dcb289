// The time of day is an angle, so its mean is that of unit vectors (Fisher, "Statistical Analysis of Circular
// Data").
#include "core/clocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>

#include "core/calendar.hpp"

namespace windtail {
namespace {

constexpr double kHoursPerRadian = 12 / std::numbers::pi;

double hours_apart(double a_h, double b_h) { return std::abs(std::remainder(a_h - b_h, 24)); }

std::string hour_text(double hour) {
  const std::int64_t minute = second_of_day(std::llround(hour * 60) * 60) / 60;
  return fmt::format("{:02}:{:02}", minute / 60, minute % 60);
}

/// The sum of each record's energy times its time of day as a unit vector, over the sum of the energy.
std::complex<double> daily_phasor(const Series& series) {
  constexpr std::int64_t kBinS = 300;
  std::array<double, kDayS / kBinS> energy{};
  for (std::size_t i = 0; i < series.values.size(); ++i)
    energy.at(static_cast<std::size_t>(second_of_day(series.time_s[i] + series.step_s / 2) / kBinS)) +=
        std::max(series.values[i], 0.0);
  std::complex<double> sum;
  double total = 0;
  for (std::size_t bin = 0; bin < energy.size(); ++bin) {
    sum += std::polar(energy.at(bin), static_cast<double>(bin) * kBinS / kHourS / kHoursPerRadian);
    total += energy.at(bin);
  }
  return total > 0 ? sum / total : 0;
}

bool has_whole_days(const Series& series) {
  return !series.time_s.empty() && series.step_s <= 3 * kHourS &&
         series.time_s.back() + series.step_s - series.time_s.front() >= kDayS;
}

bool lies_in_summer_of(const Series& series, const Series& other) {
  return !series.utc_offset_s && series.summers.empty() &&
         std::ranges::any_of(other.summers, [&](const TimeSpan& summer) {
           return series.time_s.front() >= summer.first_s - kDayS &&
                  series.time_s.back() <= summer.end_s + kDayS;
         });
}

}  // namespace

std::optional<double> solar_noon_h(const Series& sunlight) {
  constexpr double kLeastConcentration = 0.4;  // a clear day of twelve hours has 0.79
  const std::complex<double> phasor = has_whole_days(sunlight) ? daily_phasor(sunlight) : 0;
  if (std::abs(phasor) < kLeastConcentration) return {};
  return std::fmod(std::arg(phasor) * kHoursPerRadian + 24, 24);
}

bool is_local_noon(double noon_h) { return hours_apart(noon_h, 12.25) <= 2.75; }

std::optional<std::string> doubt_about_noon(const Series& sunlight) {
  const std::optional<double> noon_h = solar_noon_h(sunlight);
  const bool in_utc = sunlight.utc_offset_s == 0 && sunlight.shift_h == 0;
  if (!noon_h || is_local_noon(*noon_h) || in_utc) return {};
  return fmt::format(
      "the sun is highest at {}, so the clock is not local; give its --time-zone, such as UTC, or move it "
      "with --shift-h",
      hour_text(*noon_h));
}

ClockMove onto_clock_of(const Series& series, const Series& lead) {
  const bool shifted = series.shift_h != 0 || lead.shift_h != 0;
  if (series.utc_offset_s && lead.utc_offset_s &&
      !(shifted && (series.offset_is_inferred || lead.offset_is_inferred)))
    return {*lead.utc_offset_s - *series.utc_offset_s, ClockLink::kOffsets};
  if (shifted || series.file == lead.file) return {};
  if (lies_in_summer_of(series, lead)) return {-kHourS, ClockLink::kSameWallClock};
  if (lies_in_summer_of(lead, series)) return {kHourS, ClockLink::kSameWallClock};
  return {};
}

std::optional<std::string> doubt_about_noon(const Series& sunlight, const Series& demand) {
  const ClockMove move = onto_clock_of(sunlight, demand);
  const std::optional<double> own_noon_h = solar_noon_h(sunlight);
  if (!own_noon_h || sunlight.file == demand.file) return {};
  const double noon_h = *own_noon_h + static_cast<double>(move.by_s) / kHourS;
  if (demand.utc_offset_s != 0 || demand.shift_h != 0) {
    if (is_local_noon(noon_h) || is_local_noon(noon_h - demand.shift_h)) return {};
    return fmt::format("on the clock of the demand the sun is highest at {}", hour_text(noon_h));
  }
  // A demand in UTC may have its noon at any hour. But people use least at night, unless they export.
  const std::complex<double> phasor = has_whole_days(demand) ? daily_phasor(demand) : 0;
  const double busiest_h = std::arg(phasor) * kHoursPerRadian;
  const bool linked = move.link == ClockLink::kOffsets || sunlight.shift_h != 0;
  if (linked || std::abs(phasor) < 0.05 || std::ranges::min(demand.values) <= 0 ||
      hours_apart(busiest_h, noon_h + 3) < 6)
    return {};
  return fmt::format("the sun is highest at {}, and the demand, which is in UTC, around {}",
                     hour_text(noon_h), hour_text(busiest_h));
}

}  // namespace windtail
