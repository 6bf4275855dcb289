// Synthetic farms.
#pragma once

#include "support/sites.hpp"

namespace windtail::test {

inline std::vector<double> random_law(std::size_t size, std::mt19937& random) {
  std::vector<double> law(size);
  for (double& chance : law) chance = std::uniform_real_distribution(0.1, 1.0)(random);
  const double total = std::reduce(law.begin(), law.end());
  for (double& chance : law) chance /= total;
  return law;
}

/// Turbines of 100 kW with three levels, which tend to fall in one hidden state and to rise in the other.
inline Farm two_weathers(std::size_t turbines) {
  return {
      FarmKind::kTied,
      turbines,
      100,
      0.5,
      {0.5, 0.5},
      {{0.9, 0.1}, {0.15, 0.85}},
      {{0.9, 0.1, 0}, {0.5, 0.45, 0.05}, {0.1, 0.5, 0.4}, {0.4, 0.5, 0.1}, {0.05, 0.45, 0.5}, {0, 0.1, 0.9}}};
}

/// From a tied farm with three levels, without the product's own sampler.
inline FarmRecords draw_records(const Farm& farm, std::int64_t count, unsigned seed) {
  std::mt19937 random(seed);
  const auto draw = [&](const std::vector<double>& law) {
    return std::discrete_distribution<std::size_t>(law.begin(), law.end())(random);
  };
  FarmRecords records{.turbine_names = std::vector<std::string>(farm.turbines, "turbine"),
                      .power_kw = Rows(farm.turbines),
                      .step_s = 1800};
  std::vector<std::size_t> levels(farm.turbines);
  for (std::size_t hidden = 0; std::ssize(records.time_s) < count;
       hidden = draw(farm.hidden_transitions[hidden])) {
    records.time_s.push_back(records.step_s * std::ssize(records.time_s));
    for (std::size_t turbine = 0; turbine < farm.turbines; ++turbine) {
      levels[turbine] = draw(farm.level_transitions[3 * hidden + levels[turbine]]);
      records.power_kw[turbine].push_back(farm.rated_kw / 2 * static_cast<double>(levels[turbine]));
    }
  }
  return records;
}

}  // namespace windtail::test
