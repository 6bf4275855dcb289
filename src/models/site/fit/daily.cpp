// Statistics by the time of day.
#include "models/site/fit/daily.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/statistics.hpp"
#include "windtail/error.hpp"

namespace windtail::fit {
namespace {

constexpr std::int64_t kDayS = 86400;

std::size_t parts_for(const Series& series) {
  const double days = static_cast<double>(series.values.size()) * static_cast<double>(series.step_s) / kDayS;
  if (series.step_s <= 1800 && days >= 14) return 48;
  return static_cast<std::size_t>(std::clamp<std::int64_t>(kDayS / series.step_s, 1, 24));
}

}  // namespace

DayParts::DayParts(const Series& series) : series_(series), count_(parts_for(series)) {
  constexpr std::size_t kLeastEach = 2;
  std::vector<std::size_t> counts(count_);
  for (std::size_t i = 0; i < series.values.size(); ++i) ++counts[of(i)];
  const auto sparsest = std::ranges::min_element(counts);
  if (*sparsest >= kLeastEach &&
      series.time_s.back() - series.time_s.front() >= 2 * kDayS - 2 * series.step_s)
    return;
  const double hour = 24 * static_cast<double>(sparsest - counts.begin()) / static_cast<double>(count_);
  throw InputError({series.file}, series.column,
                   fmt::format("too few records for a daily profile: it takes two days or more at every "
                               "hour, and hour {:g} has {}",
                               hour, *sparsest));
}

std::size_t DayParts::of(std::size_t record) const {
  const std::int64_t middle_s = ((series_.time_s[record] + series_.step_s / 2) % kDayS + kDayS) % kDayS;
  return static_cast<std::size_t>(middle_s) * count_ / kDayS;
}

std::vector<Moments> DayParts::moments(std::span<const double> values) const {
  std::vector<RunningMoments> running(count_);
  for (std::size_t i = 0; i < values.size(); ++i) running[of(i)].add(values[i]);
  std::vector<Moments> all(count_);
  std::ranges::transform(running, all.begin(), &RunningMoments::result);
  return all;
}

std::vector<Pair> normal_map(std::vector<double> values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  const auto quarters =
      static_cast<int>(-4 * normal_quantile(std::min(0.15, 5 / static_cast<double>(values.size()))));
  const Quantiles quantiles(std::move(values));
  std::vector<Pair> map;
  for (int quarter = -quarters; quarter <= quarters; ++quarter)
    map.push_back({quarter / 4.0, rounded(quantiles.at(normal_cdf(quarter / 4.0)))});
  return map;
}

std::vector<double> departures(const Series& series, const DayParts& parts) {
  const std::vector<Moments> usual = parts.moments(series.values);
  std::vector<double> values = series.values;
  for (std::size_t i = 0; i < values.size(); ++i) values[i] -= usual[parts.of(i)].mean;
  return values;
}

Persistence daily_persistence(const DayParts& parts, const DailyPower& power) {
  std::vector<std::vector<double>> expansions;
  for (std::size_t part = 0; part < parts.count(); ++part)
    expansions.push_back(hermite_coefficients([&](double z) { return power(part, z); }));
  return [expansions](double rate_per_h, double lag_h) {
    const std::size_t count = expansions.size();
    const double shift = lag_h / 24 * static_cast<double>(count);
    const auto whole = static_cast<std::size_t>(shift);
    double covariance = 0;
    double variance = 0;
    for (std::size_t part = 0; part < count; ++part) {
      const double kept = std::exp(-rate_per_h * lag_h);
      double kept_power = 1;
      for (std::size_t degree = 1; degree < expansions[part].size(); ++degree) {
        const double later =
            std::lerp(expansions[(part + whole) % count][degree],
                      expansions[(part + whole + 1) % count][degree], shift - static_cast<double>(whole));
        kept_power *= kept;
        covariance += expansions[part][degree] * later * kept_power;
        variance += std::pow(expansions[part][degree], 2);
      }
    }
    return variance > 0 ? covariance / variance : 0;
  };
}

void check_daily(const Series& series, const char* unit, const DayParts& parts, const DailyPower& power,
                 double rate_per_h, FitReport& report) {
  constexpr int kLevels = 4000;
  std::vector<double> modelled;  // equally likely values
  for (int level = 0; level < kLevels; ++level) {
    const double z = normal_quantile((level + 0.5) / kLevels);
    for (std::size_t part = 0; part < parts.count(); ++part) modelled.push_back(power(part, z));
  }
  const Quantiles quantiles(modelled);
  check_law(
      series, unit, moments(modelled), [&](double level) { return quantiles.at(level); }, modelled, report);
  check_persistence(series, departures(series, parts), daily_persistence(parts, power), rate_per_h, report);
  report.notes.emplace_back("autocorrelations are those of the departure from the daily mean");
}

}  // namespace windtail::fit
