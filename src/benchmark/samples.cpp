// All are synthetic, but for the household of the paper that docs/papers.md names.
#include "benchmark/samples.hpp"

#include <cmath>

namespace windtail::benchmark {

SiteScenario household() {
  return {.time = {.horizon_h = 24, .step_h = 0.01},
          .wind = Wind{.mean_m_s = {0.59, 0.56},
                       .std_m_s = {4.04, 3.85},
                       .reversion_per_h = 0.025,
                       .initial_m_s = Pair{0, 0}},
          .turbine = Turbine{RampCurve{1100, 2, 10, 18}},
          .demand = PotentialDemand{.potential = {0.1977, -1.1643, 1.9195, 0.6014, -3.2804, 0.5133, -5.3003},
                                    .center_w = 300,
                                    .scale_w = 100,
                                    .relaxation_h = 2,
                                    .initial_w = 65},
          .battery = Battery{.capacity_wh = 1500,
                             .initial_fraction = 0.5,
                             .power_w = 40,
                             .reserve_fraction = 0.2,
                             .reserve_release = ReserveRelease::kDump},
          .event = {EventKind::kSpill, 850}};
}

std::vector<std::pair<std::string, SiteScenario>> small_sites() {
  SiteScenario lossless = household();
  lossless.time.horizon_h = 0.4;
  lossless.wind.value().initial_m_s.reset();
  lossless.event.threshold_w = 900;

  SiteScenario lossy = lossless;
  lossy.battery.value().charge_efficiency = 0.9;

  SiteScenario other = lossy;
  other.time = {.horizon_h = 0.42, .step_h = 0.01, .start_hour = 11};
  other.solar =
      Solar{.envelope = {0, 0.7, 0.7, 0}, .clearness_map = {{-2, 0.1}, {2, 1}}, .reversion_per_h = 0.2};
  other.panels = Panels{300};

  SiteScenario fitted = other;
  fitted.time = {.horizon_h = 2, .step_h = 0.05, .start_hour = 11};
  fitted.turbine = Turbine{MeasuredCurve{.points = {{2, 0}, {6, 300}, {11, 1100}, {25, 1100}}}};
  fitted.demand = ProfileDemand{.profile_w = {200, 400, 300, 500}, .log_std = {0.4}, .reversion_per_h = 0.5};
  return {{"site", lossless}, {"site with losses", lossy}, {"fitted site", fitted}, {"other site", other}};
}

GridScenario grid_of_14(double horizon_h, double step_h) {
  constexpr std::pair<int, int> kLines[] = {{1, 2}, {1, 5},  {2, 3},  {2, 4},   {2, 5},   {3, 4},  {4, 5},
                                            {4, 7}, {4, 9},  {5, 6},  {6, 11},  {6, 12},  {6, 13}, {7, 8},
                                            {7, 9}, {9, 10}, {9, 14}, {10, 11}, {12, 13}, {13, 14}};
  GridScenario grid{.time = {horizon_h, step_h},
                    .limits = 40.0,
                    .base_flow = false,
                    .injections = {.std_mw = {10}, .reversion_per_h = {1.5}},
                    .batteries = {{.capacity_wh = 2e7}}};
  for (std::int64_t bus = 1; bus <= 14; ++bus) grid.network.buses.push_back({bus, bus == 1});
  for (const auto& [from, to] : kLines) grid.network.lines.push_back({from, to, 0.1});
  return grid;
}

RecordsScenario short_year() {
  constexpr std::size_t kMonths = 12;
  std::vector<double> powers_w;
  for (int node = 0; node <= 32; ++node) powers_w.push_back(40.0 * node);
  const ClimateSeries wind{.is_power = true,
                           .quantiles = std::vector(kMonths * 24, powers_w),
                           .fast_h = std::vector(kMonths, 6.0),
                           .slow_h = std::vector(kMonths, 100.0),
                           .slow_share = std::vector(kMonths, 0.3)};
  ClimateSeries sun = wind;
  for (int hour = 0; hour < 8760; ++hour) sun.envelope.push_back(hour % 24 / 8 == 1 ? 1 : 0);
  const std::vector correlations(kMonths, std::vector{-0.2, 0.0, 0.0});
  return {.demand = ConstantDemand{750},
          .solar = Recorded{},
          .wind = Recorded{},
          .battery = Battery{.capacity_wh = 6000},
          .climate =
              std::make_shared<const Climate>(Climate{{2}, 30, wind, sun, {}, correlations, correlations})};
}

FluidScenario ring_store(std::size_t states, double horizon_h) {
  Chain chain;
  for (std::size_t state = 0; state < states; ++state) {
    chain.generator_per_h.push_back({state, state, -2});
    chain.generator_per_h.push_back({state, (state + 1) % states, 1});
    chain.generator_per_h.push_back({state, (state + states - 1) % states, 1});
    chain.net_w.push_back(100 * std::sin(static_cast<double>(state)) - 20);
  }
  return {.horizon_h = horizon_h,
          .source = chain,
          .initial = std::vector(states, 1 / static_cast<double>(states)),
          .battery = Battery{.capacity_wh = 100, .initial_fraction = 0.2}};
}

}  // namespace windtail::benchmark
