// Error bars from independent replicas, and how many of them to run.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/budget.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

inline constexpr std::uint64_t kLeastReplicas = 30;
inline constexpr std::uint64_t kMostReplicas = 10'000'000;
/// A run to a target error has at least two rounds of this many.
inline constexpr std::uint64_t kRoundReplicas = 32;

/// One unbiased estimate, and what it cost.
struct Replica {
  double probability = 0;
  std::uint64_t steps = 0;

  bool operator==(const Replica&) const = default;
};

struct ReplicaSource {
  Method method;
  /// How many replicas suit one call.
  std::uint32_t batch = 1;
  /// Runs consecutive replicas, or returns none if it was cut short. Each depends only on its number.
  std::function<std::vector<Replica>(std::uint32_t first, std::uint32_t count)> run;
};

/// Runs to the target error, or the fixed number of replicas. Without a hit, the interval is 0 to 1.
RiskResult run_replicas(const ReplicaSource& source, const RiskOptions& options, Budget& budget);

}  // namespace windtail::estimate
