// Runs the method that was asked for, or the cheapest.
#pragma once

#include "sampler/sampler.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

struct Problem {
  Sampler& sampler;
  /// The model knows that no path can reach the event.
  bool impossible = false;
};

/// Refuses options that contradict each other.
void check(const RiskOptions& options);

RiskResult risk(const Problem& problem, const RiskOptions& options);

}  // namespace windtail::estimate
