// Made-up climates whose series are normal, so that their figures have closed forms.
#pragma once

#include <numeric>

#include "support/records.hpp"

namespace windtail::test {

/// A power that is the same in every month and hour, by default with an hourly correlation of 0.89.
inline ClimateSeries normal_series(double mean_w, double deviation_w, double fast_h = 6, double slow_h = 100,
                                   double slow_share = 0.3) {
  std::vector<double> row;
  for (int node = -16; node <= 16; ++node) row.push_back(mean_w + deviation_w * node / 4);
  return {.is_power = true,
          .quantiles = std::vector(std::size_t{12} * 24, row),
          .envelope = {},
          .fast_h = std::vector(12, fast_h),
          .slow_h = std::vector(12, slow_h),
          .slow_share = std::vector(12, slow_share)};
}

/// `correlation` is that of the noises of wind and demand.
inline Climate climate_of(const ClimateSeries& wind, std::optional<ClimateSeries> demand = {},
                          double correlation = 0) {
  if (demand) demand->weekly.resize(168);
  const std::vector correlations(12, std::vector{0.0, correlation, 0.0});
  Climate climate{std::vector<int>(12), 30, wind, {}, demand, correlations, correlations};
  std::iota(climate.months.begin(), climate.months.end(), 1);
  return climate;
}

/// Without a battery. The demand is the climate's if it has one.
inline RecordsScenario plant_in(const Climate& climate, double constant_w = 1000) {
  RecordsScenario scenario{.demand = ConstantDemand{constant_w},
                           .wind = Recorded{},
                           .climate = std::make_shared<const Climate>(climate)};
  if (climate.demand) scenario.demand = Recorded{};
  if (climate.solar) scenario.solar = Recorded{};
  return scenario;
}

/// A short year with every series and part, which falls short now and then for both reasons.
inline RecordsScenario busy_february() {
  Climate climate = climate_of(normal_series(1200, 300), normal_series(1000, 100), -0.3);
  climate.months = {2};
  climate.solar = normal_series(0.5, 0.1);
  for (int hour = 0; hour < 8760; ++hour) climate.solar->envelope.push_back(hour % 24 / 8 == 1 ? 900 : 0);
  RecordsScenario scenario = plant_in(climate);
  scenario.backup = Backup{100};
  scenario.battery = Battery{9000, 0.5, 750, {}, 0.9, 0.95};
  return scenario;
}

}  // namespace windtail::test
