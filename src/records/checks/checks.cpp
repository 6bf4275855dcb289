// To add a check, write a function that returns its warning, and list it at the end. Each must stay silent on
// the public records in tests/cli/public_data_test.py.
#include "records/checks/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/calendar.hpp"
#include "core/clocks.hpp"
#include "core/contract.hpp"

namespace windtail::records {
namespace {

using Doubt = std::optional<std::string>;

/// A series with the sums that several checks need.
struct Overview {
  Overview(const Series& whole, Quantity kind) : series(whole), quantity(kind) {
    const std::vector<std::int64_t>& times = series.time_s;
    for (std::size_t i = 0; i < times.size();) {  // an hour at a time
      const std::int64_t start_s = times[i] - second_of_day(times[i]) % kHourS;
      const std::size_t first = i;
      double sum = 0;
      double size = 0;
      double most = 0;
      for (; i < times.size() && times[i] < start_s + kHourS; ++i) {
        sum += series.values[i];
        size += std::abs(series.values[i]);
        most = std::max(most, std::abs(series.values[i]));
      }
      largest = std::max(largest, most);
      const auto hour = static_cast<std::size_t>(second_of_day(start_s) / kHourS);
      const auto records = static_cast<double>(i - first);
      records_by_hour.at(hour) += records;
      sum_by_hour.at(hour) += sum;
      mean_size += size / count();
      const std::int64_t day_s = start_s - second_of_day(start_s);
      if (days.empty() || days.back().start_s != day_s) days.push_back({day_s});
      days.back().records += records;
      days.back().size += size;
    }
  }

  [[nodiscard]] double count() const { return static_cast<double>(series.values.size()); }
  [[nodiscard]] double mean_at(std::size_t hour) const {
    return sum_by_hour.at(hour % 24) / std::max(1.0, records_by_hour.at(hour % 24));
  }
  /// Whether it has the hours of a few days, so that one can speak of its daily pattern.
  [[nodiscard]] bool shows_days() const {
    return series.step_s <= kHourS && series.time_s.back() - series.time_s.front() >= 2 * kDayS;
  }
  [[nodiscard]] const char* unit() const {
    return quantity == Quantity::kWind ? "m/s" : series.is_power ? "W" : "W/m²";
  }

  struct Day {
    std::int64_t start_s = 0;
    double records = 0;
    double size = 0;  ///< The sum of the values without their signs.
  };

  const Series& series;
  Quantity quantity;
  double mean_size = 0;
  double largest = 0;
  std::array<double, 24> records_by_hour{};
  std::array<double, 24> sum_by_hour{};
  std::vector<Day> days;
};

/// Whether the values would make more sense in a unit a thousand times as large.
bool is_too_small(const Overview& all) {
  constexpr double kLeastDemandW = 5;     // the stand-by of a few appliances
  constexpr double kLeastWindMs = 0.4;    // about where a cup anemometer starts to turn
  constexpr double kLeastPeakSunWm2 = 3;  // above any irradiance in kW/m²
  if (all.quantity == Quantity::kDemand) return all.mean_size < kLeastDemandW;
  if (!all.shows_days()) return false;
  if (all.quantity == Quantity::kWind) return all.mean_size < kLeastWindMs;
  return !all.series.is_power && all.largest < kLeastPeakSunWm2;
}

Doubt unlikely_size(const Overview& all) {
  constexpr double kMostPowerW = 3e12;  // more than the largest grid
  if (all.largest == 0)
    return all.shows_days() ? Doubt("every value is 0; check the --column") : std::nullopt;
  const bool small = is_too_small(all);
  if (!small && all.mean_size < kMostPowerW) return {};
  return fmt::format("a mean of {:.3g} {} is too {} for {}; check the --unit", all.mean_size, all.unit(),
                     small ? "small" : "large", quantity_name(all.quantity));
}

Doubt few_values_hold_the_energy(const Overview& all) {
  constexpr double kFewestRecords = 24;
  // A kettle in a quiet house is some 20 times the mean. In a short file no value can be that far above it.
  const double threshold = std::min(20.0, all.count() / 3) * all.mean_size;
  if (all.quantity == Quantity::kWind || all.count() < kFewestRecords || all.largest <= threshold) return {};
  double count = 0;
  double share = 0;
  for (const double value : all.series.values) {
    if (std::abs(value) <= threshold) continue;
    ++count;
    share += std::abs(value) / all.mean_size / all.count();
  }
  const bool few_hold_much = share >= 1.0 / 3 && count <= std::max(3.0, all.count() / 100);
  const bool beyond_any_peak = share >= 0.02 && all.largest > 200 * all.mean_size;
  if (!few_hold_much && !beyond_any_peak) return {};
  const auto top =
      std::ranges::max_element(all.series.values, {}, [](double value) { return std::abs(value); });
  return fmt::format(
      "{:g} of the {:g} values hold {:.0f}% of the energy, the largest being {:.4g} {} at {}; they may be "
      "totals, codes or glitches",
      count, all.count(), 100 * share, *top, all.unit(),
      time_text(all.series.time_s[static_cast<std::size_t>(top - all.series.values.begin())]));
}

/// A run of equal values has two that lie half its length apart, so a few looks clear most series of one.
bool may_have_run(const std::vector<double>& values, std::size_t length) {
  const std::size_t half = length / 2;
  for (std::size_t i = half; i < values.size(); i += half) {
    if (values[i] == values[i - half] && values[i] == values[i - 1]) return true;
  }
  return false;
}

Doubt stuck_sensor(const Overview& all) {
  constexpr std::int64_t kStuckS = 2 * kDayS;
  constexpr std::int64_t kIdleS =
      7 * kDayS;  // snow, a calm or a gale hold generation at 0 or its limit for days
  const Series& series = all.series;
  if (series.step_s > 6 * kHourS ||
      !may_have_run(series.values, static_cast<std::size_t>(kStuckS / series.step_s)))
    return {};
  const auto longest_innocent_s = [&](double value) {
    const bool idle_panels = all.quantity == Quantity::kSolar && value == 0;
    const bool idle_or_full_turbine =
        all.quantity == Quantity::kWindPower && (value == 0 || value == all.largest);
    return idle_panels || idle_or_full_turbine ? kIdleS : kStuckS;
  };
  // The sun fades into a polar night and out of it, where a sensor fails from one day to the next.
  const auto is_polar_night = [&](std::size_t first, std::size_t end) {
    const auto two_days = static_cast<std::size_t>(2 * kDayS / series.step_s);
    const std::size_t from = first - std::min(first, two_days);
    const auto around =
        std::span(series.values).first(std::min(end + two_days, series.values.size())).subspan(from);
    return all.quantity == Quantity::kSolar && std::ranges::max(around) < 0.05 * all.largest;
  };
  std::size_t runs = 0;
  std::size_t stuck_first = 0;
  std::size_t stuck_count = 0;
  for (std::size_t first = 0, end = 0; first < series.values.size(); first = end, ++runs) {
    const double value = series.values[first];
    for (end = first + 1; end < series.values.size() && series.values[end] == value;) ++end;
    const std::size_t length = end - first;
    if (length > stuck_count &&
        static_cast<std::int64_t>(length) * series.step_s >= longest_innocent_s(value) &&
        !is_polar_night(first, end)) {
      stuck_first = first;
      stuck_count = length;
    }
  }
  // A series that hardly ever changes is a schedule, and no sensor.
  const double days_a_record = static_cast<double>(series.step_s) / kDayS;
  const double stuck_days = static_cast<double>(stuck_count) * days_a_record;
  const double other_days = all.count() * days_a_record - stuck_days;
  if (stuck_count == 0 || static_cast<double>(runs) < std::max(12.0, 3 * other_days)) return {};
  return fmt::format(
      "the value stays at {:.4g} {} for {:.3g} days from {}, as a stuck sensor's would; blank those cells, "
      "or leave them out with --from and --to",
      series.values[stuck_first], all.unit(), stuck_days, time_text(series.time_s[stuck_first]));
}

Doubt gaps_at_the_same_hours(const Overview& all) {
  if (!all.shows_days() || all.days.size() < 3) return {};
  const double fullest = std::ranges::max(all.records_by_hour);
  std::vector<std::size_t> hours;
  for (std::size_t hour = 0; hour < 24; ++hour) {
    if (2 * all.records_by_hour.at(hour) < fullest) hours.push_back(hour);
  }
  if (hours.empty()) return {};
  return fmt::format("on most days the hours {} have no record, so the rest is no fair sample of the day",
                     fmt::join(hours, ", "));
}

Doubt sun_without_night(const Overview& all) {
  if (all.quantity != Quantity::kSolar || !all.shows_days() || std::ranges::count(all.records_by_hour, 0) > 0)
    return {};
  double darkest = HUGE_VAL;
  double brightest = 0;
  for (std::size_t hour = 0; hour < 24; ++hour) {
    darkest = std::min(darkest, all.mean_at(hour));
    brightest = std::max(brightest, all.mean_at(hour));
  }
  // The midnight sun of the Arctic gives less than this.
  if (darkest <= 0.25 * brightest) return {};
  return fmt::format(
      "the sun never sets: its darkest hour has {:.0f}% of its brightest; check the --column, and whether it "
      "adds up",
      100 * darkest / brightest);
}

Doubt generation_of_both_signs(const Overview& all) {
  const double mean = std::reduce(all.sum_by_hour.begin(), all.sum_by_hour.end()) / all.count();
  if (all.quantity == Quantity::kDemand || mean >= 0.7 * all.mean_size) return {};
  return fmt::format(
      "{:.0f}% of the energy is negative, so this may be a net flow, and not generation; check the --column",
      50 * (1 - mean / all.mean_size));
}

Doubt export_at_night(const Overview& all) {
  if (all.quantity != Quantity::kDemand || !all.shows_days() || all.series.utc_offset_s == 0) return {};
  if (all.mean_at(1) >= 0 || all.mean_at(3) >= 0 || all.mean_at(23) >= 0 || all.mean_at(12) <= 0) return {};
  return "the meter exports at night and draws at noon, so its sign may be the other way round";
}

/// W that turn into kW halfway through a file.
Doubt change_of_unit(const Overview& all) {
  constexpr std::size_t kFewestDays = 2;
  constexpr double kRatio = 250;
  if (all.quantity != Quantity::kDemand) return {};
  std::vector<std::pair<double, std::int64_t>> means;
  for (const Overview::Day& day : all.days) {
    if (day.size > 0) means.emplace_back(day.size / day.records, day.start_s);
  }
  std::ranges::sort(means);
  for (std::size_t i = kFewestDays; i + kFewestDays <= means.size(); ++i) {
    if (means[i].first > kRatio * means[i - 1].first)
      return fmt::format(
          "days such as {:.10} have {:.0f} times the mean of days such as {:.10}, with nothing between; the "
          "unit may change within the file",
          time_text(means[i].second), means[i].first / means[i - 1].first, time_text(means[i - 1].second));
  }
  return {};
}

Doubt power_that_only_rises(const Overview& all) {
  constexpr std::size_t kFewestDays = 5;
  const std::vector<double>& values = all.series.values;
  if (all.days.size() < kFewestDays || values.size() < 100 || !std::ranges::is_sorted(values)) return {};
  if (values.front() == values[values.size() / 3] || values[2 * values.size() / 3] == values.back())
    return {};
  return "the values only rise, as a register's do; if they are readings, give a --unit of energy such as "
         "kWh";
}

/// An hour's amount in one of its rows, and 0 in the others.
Doubt one_value_in_each_hour(const Overview& all) {
  const Series& series = all.series;
  if (series.step_s >= kHourS || all.count() * static_cast<double>(series.step_s) < kDayS) return {};
  std::optional<std::int64_t> phase_s;
  std::size_t count = 0;
  for (std::size_t i = 0; i < series.values.size(); ++i) {
    if (series.values[i] == 0) continue;
    if (phase_s && phase_s != second_of_day(series.time_s[i]) % kHourS) return {};
    phase_s = second_of_day(series.time_s[i]) % kHourS;
    ++count;
  }
  if (count < 12) return {};
  return "only one row in each hour is not 0, so it may hold the whole hour's amount; blank the other cells";
}

constexpr std::array kChecks{
    unlikely_size,         few_values_hold_the_energy, stuck_sensor,    gaps_at_the_same_hours,
    sun_without_night,     generation_of_both_signs,   export_at_night, change_of_unit,
    power_that_only_rises, one_value_in_each_hour};

}  // namespace

void check_series(const Series& series, Quantity quantity, Log& log) {
  // What the stages before have to deliver.
  WINDTAIL_EXPECT(series.values.size() == series.time_s.size() && series.step_s > 0);
  WINDTAIL_EXPECT(std::ranges::is_sorted(series.time_s));
  WINDTAIL_EXPECT(std::ranges::all_of(series.values, [](double value) { return std::isfinite(value); }));
  const Overview all(series, quantity);
  for (const auto check : kChecks) {
    if (const Doubt doubt = check(all)) log.warn(*doubt);
  }
}

}  // namespace windtail::records
