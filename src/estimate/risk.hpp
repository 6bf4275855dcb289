// Runs the method that was asked for, or the cheapest.
#pragma once

#include "estimate/crude.hpp"
#include "estimate/problem.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

/// Refuses options that contradict each other.
void check(const RiskOptions& options);

RiskResult risk(const Problem& problem, const RiskOptions& options, Count counted = {});

}  // namespace windtail::estimate
