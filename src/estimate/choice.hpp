// The choice of `auto`, and that of `guided` on a model without a table of its whole state.
//
// Each technique's pilot tells what it would cost, in steps of a plain path. The clock has no say, so a seed
// keeps its digits. Two rules keep `auto` from costing much more than a count: no pilot starts before a short
// count has shown that a long one would be dearer, and whatever is taken gives way to a count as soon as that
// looks cheaper than going on.
#pragma once

#include "estimate/crude.hpp"
#include "estimate/problem.hpp"

namespace windtail::estimate {

/// The result lists the candidates. CMC is one only for `auto` with a target error.
RiskResult run_cheapest(const Problem& problem, const RiskOptions& options, Crude& crude, Budget& budget);

}  // namespace windtail::estimate
