// Runs the method that was asked for, or the cheapest.
#pragma once

#include "estimate/crude.hpp"
#include "estimate/problem.hpp"
#include "windtail/risk.hpp"

namespace windtail::estimate {

/// Whether any of them differs from its default.
bool is_given(const SplittingOptions& options);
/// Whether the method is one of the three that take those options.
bool is_splitting(Method method);

/// Whether the options' checkpoint has the whole result.
bool has_finished(const RiskOptions& options);

/// The options have been checked.
RiskResult risk(const Problem& problem, const RiskOptions& options, Count counted = {});

}  // namespace windtail::estimate
