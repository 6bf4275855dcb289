// Synthetic years are laid out as the records are, and one function works out each statistic for both.
#include "models/adequacy/synthetic/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/histogram.hpp"
#include "models/adequacy/synthetic/fit.hpp"
#include "models/adequacy/synthetic/years.hpp"

namespace windtail::synthetic {
namespace {

/// For a plant with one of everything, whose powers are then the series themselves.
Hourly simulated_records(RecordsScenario scenario, const ClimateSource& source, std::uint64_t seed) {
  constexpr std::uint32_t kYears = 60;
  if (scenario.wind) scenario.wind->count = 1;
  if (scenario.turbine) scenario.turbine->count = 1;
  if (scenario.solar) scenario.solar->count = 1;
  if (auto* demand = std::get_if<Recorded>(&scenario.demand)) demand->count = 1;
  scenario.panels.reset();
  scenario.generators.reset();
  scenario.backup.reset();
  scenario.added_demand_w.reset();
  const YearModel model(scenario, source.climate(), 0);
  Hourly years;
  years.values.fill(std::vector<float>(kYears * kYearHours, NAN));
  for (std::uint32_t number = 0; number < kYears; ++number) {
    const auto noise_at = [&](std::int32_t /*block*/) {
      return lanes::PathNoise{{seed, Purpose::kDays}, number};
    };
    for (std::int32_t step = model.run_in_steps(); const YearMoment& now : run_year(model, noise_at, 2001)) {
      const std::size_t index = number * kYearHours + model.hour_of_year(step++);
      for (std::size_t kind = 0; const double value : {now.wind, now.sun, now.powers.demand_w})
        years.values.at(kind++)[index] = static_cast<float>(value);
    }
  }
  return years;
}

/// The mean of the records whose hour of the year passes the test.
double mean_where(const Hourly& records, std::size_t kind,
                  const std::function<bool(std::size_t hour)>& counts) {
  std::vector<bool> is_counted(kYearHours);
  for (std::size_t i = 0; i < kYearHours; ++i) is_counted[i] = counts(records.hour_of_year(i));
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; const float value : records.values.at(kind)) {
    if (!is_counted[i++ % kYearHours] || std::isnan(value)) continue;
    sum += value;
    ++count;
  }
  return sum / std::max(count, 1.0);
}

/// Each record less the mean of its month and hour.
std::vector<float> anomalies_of(const Hourly& records, std::size_t kind) {
  std::vector<float> values = records.values.at(kind);
  std::vector<Pair> sums(std::size_t{kCells});
  for (std::size_t i = 0; i < values.size(); ++i) {
    Pair& sum = sums[cell_of(records.hour_of_year(i))];
    if (!std::isnan(values[i])) sum = {sum[0] + values[i], sum[1] + 1};
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Pair& sum = sums[cell_of(records.hour_of_year(i))];
    values[i] -= static_cast<float>(sum[0] / std::max(sum[1], 1.0));
  }
  return values;
}

double mean_product(const std::vector<float>& values, std::size_t lag) {
  double sum = 0;
  double count = 0;
  for (std::size_t i = lag; i < values.size(); ++i) {
    if (std::isnan(values[i] + values[i - lag])) continue;
    sum += double{values[i]} * values[i - lag];
    ++count;
  }
  return sum / std::max(count, 1.0);
}

/// In 8,760 h.
double spells_below(const std::vector<float>& values, float bound, double least_h) {
  double spells = 0;
  double present = 0;
  for (double spell_h = 0; const float value : values) {
    spell_h = value < bound ? spell_h + 1 : 0;
    spells += spell_h == least_h ? 1 : 0;
    present += std::isnan(value) ? 0 : 1;
  }
  return spells * kYearHours / present;
}

/// Just above the lowest quarter, and halfway to the next value, where rounding moves no record across it.
float calm_bound(std::vector<float> values) {
  std::erase_if(values, [](float value) { return std::isnan(value); });
  std::ranges::sort(values);
  const float quartile = values[values.size() / 4];
  const auto next = std::ranges::upper_bound(values, quartile);
  return next == values.end() ? quartile : (quartile + *next) / 2;
}

}  // namespace

std::vector<ModelCheck> weather_checks(const RecordsScenario& scenario, const ClimateSource& source,
                                       std::uint64_t seed) {
  const Hourly& measured = *source.records();
  const Hourly modelled = simulated_records(scenario, source, seed);
  std::vector<ModelCheck> checks;
  const auto add = [&](ModelCheck check,
                       const std::function<double(const Hourly&, std::size_t x)>& statistic) {
    for (const double x : check.x) {
      check.measured.push_back(statistic(measured, static_cast<std::size_t>(x)));
      check.modelled.push_back(statistic(modelled, static_cast<std::size_t>(x)));
    }
    checks.push_back(std::move(check));
  };
  const auto hours = std::views::iota(0, 24);
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    const std::optional<ClimateSeries>& series = measured.blank.*kSeries.at(kind);
    if (!series) continue;
    const std::string name = std::array{"Wind", "Sun", "Demand"}.at(kind);
    const std::string unit = series->is_power ? "W" : kind == kWind ? "m/s" : "W/m²";
    const auto in_double = [&](const Hourly& records) {
      return std::vector<double>(records.values.at(kind).begin(), records.values.at(kind).end());
    };
    if (const Histograms shares = histograms_of(in_double(measured), in_double(modelled));
        !shares.centres.empty())
      checks.push_back({name + ": how often each value comes", unit, "Share of time", false, shares.centres,
                        shares.measured, shares.modelled, true});
    add({name + ": the seasons",
         "Month",
         "Mean, " + unit,
         false,
         {measured.blank.months.begin(), measured.blank.months.end()}},
        [&](const Hourly& records, std::size_t month) {
          return mean_where(records, kind, [=](std::size_t hour) { return month_of(hour) + 1 == month; });
        });
    add({name + ": the day", "Hour of the day", "Mean, " + unit, false, {hours.begin(), hours.end()}},
        [&](const Hourly& records, std::size_t own) {
          return mean_where(records, kind, [=](std::size_t hour) { return hour % 24 == own; });
        });
    const std::array anomalies{anomalies_of(measured, kind), anomalies_of(modelled, kind)};
    const std::array variances{mean_product(anomalies[0], 0), mean_product(anomalies[1], 0)};
    add({name + ": the autocorrelation, without the seasons and the day",
         "Lag, h",
         "Correlation",
         false,
         {kLags.begin(), kLags.end() - 3}},
        [&](const Hourly& records, std::size_t lag) {
          const std::size_t side = &records == &measured ? 0 : 1;
          return mean_product(anomalies.at(side), lag) / std::max(variances.at(side), 1e-30);
        });
    if (kind != kWind) continue;
    const float bound = calm_bound(measured.values[kWind]);
    add({fmt::format("Calms under {:.3g} {}", bound, unit),
         "Length, h",
         "Calms a year that are at least so long",
         true,
         {1, 3, 6, 12, 18, 24, 36, 48, 72, 96}},
        [&](const Hourly& records, std::size_t least_h) {
          return spells_below(records.values[kWind], bound, static_cast<double>(least_h));
        });
  }
  return checks;
}

}  // namespace windtail::synthetic
