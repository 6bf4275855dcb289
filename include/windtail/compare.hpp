// What does each method cost at the same error?
#pragma once

#include <optional>
#include <vector>

#include "windtail/risk.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

struct CompareOptions {
  /// All of them if empty.
  std::vector<Method> methods;
  double rel_error = 0.05;
  /// Run CMC to the target, where it would otherwise stop after 1e9 path-steps and be projected.
  bool full_cmc = false;
  /// The budgets hold for each method by itself.
  RunOptions run;
};

struct MethodCost {
  RiskResult risk;
  /// What CMC would spend for this method's error, over what the method spent. Absent without a hit.
  std::optional<double> speedup;
  std::optional<double> step_ratio;
  /// CMC stopped short of the target. It would need the steps and seconds below to reach it.
  bool projected = false;
  std::optional<double> projected_path_steps;
  std::optional<double> projected_seconds;
};

struct Comparison {
  std::vector<MethodCost> methods;
  double rel_error = 0;
  RunReport run;
};

Comparison compare(const Scenario& scenario, const CompareOptions& options = {});
Sheet to_sheet(const Comparison& result, const Scenario& scenario, const CompareOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
