// A likelihood judges single steps. A store runs empty through calms of many hours, which a model with coarse
// levels or little memory can lack although it fits each step well.
#include "models/farm/checks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/calendar.hpp"
#include "models/farm/walk.hpp"

namespace windtail::farm {
namespace {

constexpr std::size_t kMostCorrelated = 32;
constexpr double kTestHours = 24;

std::vector<double> shares_up_to(std::vector<double> values, const std::vector<double>& bounds) {
  std::ranges::sort(values);
  std::vector<double> shares;
  for (const double bound : bounds) {
    shares.push_back(static_cast<double>(std::ranges::upper_bound(values, bound) - values.begin()) /
                     static_cast<double>(values.size()));
  }
  return shares;
}

Rows correlations_of(std::span<const std::vector<double>> series) {
  Rows standard(series.begin(), series.end());
  for (std::vector<double>& row : standard) {
    const bool varies = std::ranges::min(row) < std::ranges::max(row);
    const double mean = std::reduce(row.begin(), row.end()) / static_cast<double>(row.size());
    for (double& value : row) value -= mean;
    const double length = std::sqrt(std::transform_reduce(row.begin(), row.end(), row.begin(), 0.0));
    for (double& value : row) value = varies ? value / length : 0;
  }
  Rows matrix(series.size(), std::vector<double>(series.size(), 1));
  for (std::size_t i = 0; i < series.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      matrix[i][j] = matrix[j][i] =
          std::transform_reduce(standard[i].begin(), standard[i].end(), standard[j].begin(), 0.0);
  }
  return matrix;
}

/// `passage` takes the farm as a chain in continuous time, with the generator (P - I) / step. That is this
/// walk with each step lasting an exponential time. Returns that chain's mean power in each even step.
Output in_continuous_time(const Output& walk, lanes::Uniforms uniforms) {
  Output even{.step_s = walk.step_s};
  double filled = 0;  // of the present step
  double mean_kw = 0;
  for (const double power_kw : walk.power_kw) {
    double left = -std::log(uniforms.next());
    for (; filled + left >= 1; filled = mean_kw = 0) {
      even.time_s.push_back(even.step_s * std::ssize(even.time_s));
      even.power_kw.push_back(mean_kw + (1 - filled) * power_kw);
      left -= 1 - filled;
    }
    filled += left;
    mean_kw += left * power_kw;
  }
  return even;
}

/// Its store is without losses, and so large that a day cannot drain it from full.
StoreReplay test_store(const Output& output, double demand_kw) {
  return {output, 1000 * demand_kw, {.capacity_wh = 2 * kTestHours * 1000 * demand_kw}, kTestHours};
}

}  // namespace

Simulated simulate(const Farm& farm, std::uint64_t seed) {
  constexpr std::size_t kDraws = 4'000'000;  // for four turbines, ten years of ten-minute steps
  constexpr std::uint32_t kOwnWalk = 1000;   // apart from those of the quantiles
  Simulated simulated{{.step_s = std::llround(farm.step_h * kHourS)}};
  if (farm.kind != FarmKind::kTotal) simulated.power_kw.resize(std::min(farm.turbines, kMostCorrelated));
  const std::size_t steps = kDraws / (movers(farm) + 4);
  simulated.total.time_s.resize(steps);
  simulated.total.power_kw.resize(steps);
  for (std::vector<double>& powers_kw : simulated.power_kw) powers_kw.resize(steps);
  Walk walk(farm, seed, kOwnWalk);
  for (std::size_t step = 0; step < steps; ++step, walk.step()) {
    simulated.total.time_s[step] = static_cast<std::int64_t>(step) * simulated.total.step_s;
    simulated.total.power_kw[step] = walk.total_kw();
    for (std::size_t turbine = 0; turbine < simulated.power_kw.size(); ++turbine)
      simulated.power_kw[turbine][step] = walk.power_kw(turbine);
  }
  simulated.continuous = in_continuous_time(simulated.total, {{seed, lanes::Purpose::kFarm}, kOwnWalk + 1});
  return simulated;
}

FarmDistribution compare_distributions(const Observations& seen, const Simulated& simulated) {
  constexpr int kPieces = 200;
  const double least_kw = std::min(std::ranges::min(seen.measured_kw), 0.0);
  const double most_kw = std::max(std::ranges::max(seen.measured_kw), std::ranges::max(seen.binned_kw));
  std::vector<double> power_kw;
  for (double piece = 0; piece <= kPieces; ++piece)
    power_kw.push_back(std::lerp(least_kw, most_kw, piece / kPieces));
  return {power_kw, shares_up_to(seen.measured_kw, power_kw), shares_up_to(seen.binned_kw, power_kw),
          shares_up_to(simulated.total.power_kw, power_kw)};
}

FarmCorrelations compare_correlations(const FarmRecords& records, const Simulated& simulated) {
  return {
      correlations_of(std::span(records.power_kw).first(std::min(records.power_kw.size(), kMostCorrelated))),
      correlations_of(simulated.power_kw)};
}

std::optional<StoreTest> replayed_test(const FarmRecords& records, std::optional<double> demand_kw) {
  const Output output = total_of(records);
  const double mean_kw = std::reduce(output.power_kw.begin(), output.power_kw.end()) /
                         static_cast<double>(output.power_kw.size());
  StoreTest test{.demand_kw = demand_kw.value_or(mean_kw / 2)};
  if (test.demand_kw <= 0) return {};
  const StoreReplay replay = test_store(output, test.demand_kw);
  if (replay.separate_windows() < StoreReplay::kLeastSeparate) return {};
  for (const double share_of_day : {0.2, 0.4, 0.8}) {
    const double initial_kwh = share_of_day * kTestHours * test.demand_kw;
    const Estimate share = replay.empty_by({kTestHours}, 1000 * initial_kwh).front();
    const auto [least, most] = replay.tolerated(share);
    test.rows.push_back({initial_kwh, share, least, most});
  }
  return test;
}

StoreTest with_model(StoreTest test, const Farm& farm, const Simulated& simulated) {
  test.kind = farm.kind;
  test.levels = levels(farm);
  test.hidden = hidden_states(farm);
  const StoreReplay replay = test_store(simulated.continuous, test.demand_kw);
  for (StoreTestRow& row : test.rows)
    row.modelled = replay.empty_by({kTestHours}, 1000 * row.initial_kwh).front().value;
  test.passes = misfit(test) <= 1;
  return test;
}

double misfit(const StoreTest& test) {
  double worst = 0;
  for (const auto& [initial_kwh, replay, least, most, modelled] : test.rows) {
    if (modelled != replay.value)
      worst = std::max(worst,
                       (modelled - replay.value) / ((modelled < replay.value ? least : most) - replay.value));
  }
  return worst;
}

}  // namespace windtail::farm
