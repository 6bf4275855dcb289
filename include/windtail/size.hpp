// What is the least value that meets the target?
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "windtail/adequacy.hpp"
#include "windtail/metric.hpp"
#include "windtail/risk.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

struct SizeOptions {
  /// The name of the quantity, and the range in which to look for it.
  std::string key;
  Pair between{};
  /// The metric must be at most this.
  double target = 0;
  Metric metric = Metric::kProbability;
  /// For each estimate near the answer. max_steps holds for each, and max_seconds for all together.
  RiskOptions risk;
  /// The same, for records.
  AdequacyOptions adequacy;
  /// Only whole values are tried. With a ScenarioSource, it also holds for any key that takes no others.
  bool whole = false;
};

struct SizeTrial {
  double value = 0;
  Estimate metric;
};

struct Sizing {
  /// The least value that meets the target, and a 95% interval. If none does, the one that comes nearest.
  /// A job that was cut short gives the least value that it tried with success, and the bracket around it.
  double value = 0;
  double value_low = 0;
  double value_high = 0;
  bool target_met = false;
  /// False if the metric both falls and rises over the range.
  bool monotone = true;
  /// At `value`; on fresh noise, unless the job was cut short.
  Estimate metric;
  Estimate probability;
  /// On records, `probability` is the share of time short, and this is the whole result at `value`.
  std::optional<Adequacy> adequacy;
  /// Everything that the search estimated, by rising value.
  std::vector<SizeTrial> trials;
  RunReport run;
  /// With synthetic years: a 95% interval of the value that comes from the records' shortness, within the
  /// range.
  std::optional<Pair> records_interval;
};

/// Varies options.key.
Sizing size(const ScenarioSource& source, const SizeOptions& options);

/// Varies whatever `design` makes of a value.
Sizing size(const std::function<Scenario(double)>& design, const SizeOptions& options);

/// The scenario is that of the answer.
Sheet to_sheet(const Sizing& result, const Scenario& scenario, const SizeOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
