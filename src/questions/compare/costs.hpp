// From the runs of several methods to their costs at one error, and to the check of their error bars.
#pragma once

#include "windtail/compare.hpp"

namespace windtail::questions {

/// One method, on one seed or several.
struct MethodRuns {
  std::vector<RiskResult> runs;
  /// CMC was stopped at its cap.
  bool projected = false;
};

/// `crude` times CMC, which need not be among the methods. The report is left to the caller, but for a
/// warning about methods that disagree.
Comparison price(const std::vector<MethodRuns>& methods, const MethodRuns& crude, double steps_per_path,
                 double rel_error);

}  // namespace windtail::questions
