// Synthetic records.
#pragma once

#include "support/sites.hpp"
#include "windtail/adequacy.hpp"

namespace windtail::test {

inline constexpr std::int64_t kYear2021 = 1'609'459'200;

/// Powers in W. A NaN leaves a gap.
inline Recorded measured(const std::vector<double>& values, std::int64_t step_s = 3600,
                         std::int64_t first_s = kYear2021) {
  Series series{.step_s = step_s, .is_power = true, .file = "synthetic"};
  for (std::int64_t time_s = first_s; const double value : values) {
    if (!std::isnan(value)) {
      series.time_s.push_back(time_s);
      series.values.push_back(value);
    }
    time_s += step_s;
  }
  return {std::make_shared<const Series>(series)};
}

/// Hourly, with a wind that persists.
inline RecordsScenario random_records(std::size_t days, std::mt19937& random) {
  std::uniform_real_distribution<double> uniform;
  std::vector<double> demand_w;
  std::vector<double> wind_w;
  for (double weather = 0; demand_w.size() < 24 * days; weather = 0.9 * weather + uniform(random) - 0.5) {
    demand_w.push_back(800 + 400 * uniform(random));
    wind_w.push_back(1000 * std::exp(weather));
  }
  return {.demand = measured(demand_w),
          .wind = measured(wind_w),
          .base = Base{100 * uniform(random)},
          .backup = Backup{200 * uniform(random)},
          .battery = Battery{8000 * uniform(random),
                             uniform(random),
                             300 + 2000 * uniform(random),
                             {},
                             0.7 + 0.3 * uniform(random),
                             0.7 + 0.3 * uniform(random)}};
}

inline double value(const std::optional<Estimate>& figure) { return figure.value().value; }

}  // namespace windtail::test
