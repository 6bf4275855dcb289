// A fitted farm beside its records, by a long simulation of it.
#pragma once

#include "models/farm/observations.hpp"
#include "models/farm/store_replay.hpp"

namespace windtail::farm {

/// One long walk.
struct Simulated {
  Output total;
  /// A row for each of the turbines whose correlations are given.
  Rows power_kw;
  /// The total as `passage` would have it.
  Output continuous;
};

Simulated simulate(const Farm& farm, std::uint64_t seed);

FarmDistribution compare_distributions(const Observations& seen, const Simulated& simulated);
FarmCorrelations compare_correlations(const FarmRecords& records, const Simulated& simulated);

/// The replay's side of the test, which is the same for every model. None if the records are too short.
std::optional<StoreTest> replayed_test(const FarmRecords& records, std::optional<double> demand_kw);
/// The same with a model's side.
StoreTest with_model(StoreTest test, const Farm& farm, const Simulated& simulated);
/// How far the worst of its chances is from the replay's, where 1 is the edge of what is tolerated.
double misfit(const StoreTest& test);

}  // namespace windtail::farm
