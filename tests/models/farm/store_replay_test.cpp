// The replay's shortcuts change no window's fate.
#include "models/farm/store_replay.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace windtail::farm {
namespace {

/// By stepping through every window of hourly powers to its end.
double share_that_runs_empty(const Output& output, std::size_t hours, double demand_kw, double capacity_kwh,
                             double initial_kwh) {
  const std::size_t windows = output.power_kw.size() - hours + 1;
  double empty = 0;
  for (std::size_t start = 0; start < windows; ++start) {
    double charge_kwh = initial_kwh;
    double least_kwh = initial_kwh;
    for (std::size_t hour = start; hour < start + hours; ++hour) {
      charge_kwh = std::min(charge_kwh + output.power_kw[hour] - demand_kw, capacity_kwh);
      least_kwh = std::min(least_kwh, charge_kwh);
    }
    empty += least_kwh <= 0 ? 1 : 0;
  }
  return empty / static_cast<double>(windows);
}

// Whole kilowatts make many a store end at exactly 0, which counts as empty.
TEST(StoreReplay, FindsTheWindowsThatAPlainReplayFinds) {
  constexpr std::size_t kHours = 12;
  for (unsigned seed = 1; seed <= 20; ++seed) {
    std::mt19937 random(seed);
    Output output{.step_s = 3600};
    for (std::int64_t hour = 0; hour < 500; ++hour) {
      output.time_s.push_back(3600 * hour);
      output.power_kw.push_back(static_cast<double>(random() % 8));
    }
    const double capacity_kwh = 4 + seed;
    const StoreReplay replay(output, 4000, {.capacity_wh = 1000 * capacity_kwh}, kHours);
    for (const double initial_kwh : {1.0, 4.0, capacity_kwh}) {
      EXPECT_DOUBLE_EQ(replay.empty_by({kHours}, 1000 * initial_kwh).front().value,
                       share_that_runs_empty(output, kHours, 4, capacity_kwh, initial_kwh))
          << "seed " << seed << ", from " << initial_kwh << " kWh";
    }
  }
}

}  // namespace
}  // namespace windtail::farm
