// Runs the method that was asked for, or the cheapest.
#pragma once

#include "estimate/crude.hpp"
#include "estimate/problem.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

/// The options have been checked.
RiskResult risk(const Problem& problem, const RiskOptions& options, Count counted = {});

}  // namespace windtail::estimate
