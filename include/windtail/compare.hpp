// What does each method cost at the same error?
#pragma once

#include <optional>
#include <vector>

#include "windtail/risk.hpp"
#include "windtail/sheet.hpp"
#include "windtail/sweep.hpp"

#pragma GCC visibility push(default)
namespace windtail {

struct CompareOptions {
  /// All of them if empty.
  std::vector<Method> methods;
  double rel_error = 0.05;
  /// Run CMC to the target, where it would otherwise stop after 1e9 path-steps and be projected.
  bool full_cmc = false;
  /// The budgets hold for each run of each method by itself.
  RunOptions run;
  /// Run each method on so many seeds.
  std::optional<std::uint64_t> repeats;
  SplittingOptions splitting;
};

/// Of a figure over several runs.
struct Spread {
  double median = 0;
  double min = 0;
  double max = 0;
};

/// How errors that a method gave compare with what its runs did.
struct ErrorCheck {
  /// The root of their mean square, relative to the mean of the values.
  double rel_error = 0;
  /// The standard deviation of the values over that. It is about 1 if they are right.
  double spread_over_error = 0;
  /// The share of their 95% intervals that hold Comparison::pooled.
  double coverage = 0;
};

/// One method on several seeds.
struct Repeats {
  std::vector<Estimate> values;
  /// Its error comes from the spread of the values, not from the errors that they claim.
  Estimate mean;
  Spread seconds;
  Spread set_up_seconds;
  /// Of the runs that had a hit.
  std::optional<Spread> seconds_at_target;
  ErrorCheck claimed;
  /// FNS: the same for the paper's bound, RiskResult::ideal_rel_error.
  std::optional<ErrorCheck> bound;
};

struct MethodCost {
  /// With repeats, the first of them.
  RiskResult risk;
  /// CMC's seconds and steps at the target, over this method's. Absent without a hit.
  std::optional<double> speedup;
  std::optional<double> step_ratio;
  /// CMC stopped short of the target. It would need the steps and seconds below to reach it.
  bool projected = false;
  std::optional<double> projected_path_steps;
  std::optional<double> projected_seconds;
  /// What an error of just the target would cost: the set-up, and the sampling times (error reached /
  /// target)². With repeats, their median.
  std::optional<double> seconds_at_target;
  std::optional<double> path_steps_at_target;
  std::optional<Repeats> repeats;
};

struct Comparison {
  std::vector<MethodCost> methods;
  double rel_error = 0;
  RunReport run;
  /// From all methods and repeats, each weighted by its precision. Absent without a hit.
  std::optional<Estimate> pooled;
};

/// Each run has a seed of its own, which its report gives, so the methods check each other.
Comparison compare(const Scenario& scenario, const CompareOptions& options = {});
Sheet to_sheet(const Comparison& result, const Scenario& scenario, const CompareOptions& options);

struct CompareSweepOptions {
  CompareOptions compare;
  /// Options of splitting to vary, under the names of their members, such as "successes".
  std::vector<Variation> variations;
  /// Names as in RunOptions::device. If there are none, that one is taken.
  std::vector<std::string> devices;
};

/// Whether a variation belongs in CompareSweepOptions, and not among those of designs().
bool is_splitting_option(const std::string& key);

struct ComparisonPoint {
  /// The design's keys, and then the options of splitting.
  std::vector<Setting> set;
  /// Its report names the device.
  Comparison comparison;
};

struct ComparisonSweep {
  std::vector<ComparisonPoint> points;
  RunReport run;
};

/// The comparison for each design, each combination of the varied options and each device, the last changing
/// fastest. Devices share their seeds. A method that the options do not touch runs once for all of them.
ComparisonSweep compare_sweep(const std::vector<Design>& designs, const CompareSweepOptions& options);
/// The scenario is that of the first point.
Sheet to_sheet(const ComparisonSweep& result, const Scenario& scenario, const CompareSweepOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
