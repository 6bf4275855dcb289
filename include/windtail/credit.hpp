// How much more load does a part let the system carry, at equal risk?
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "windtail/adequacy.hpp"
#include "windtail/metric.hpp"
#include "windtail/sweep.hpp"

#pragma GCC visibility push(default)
namespace windtail {

enum class Part { kBattery, kPanels, kTurbine };

struct CreditOptions {
  Part of = Part::kBattery;
  /// A figure of shortfalls, which is held at its value without the part.
  Metric metric = Metric::kUnservedKwh;
  /// Its rel_error is the target for the credit itself (0.01), and its paths are those of each load that is
  /// tried.
  AdequacyOptions adequacy;
};

/// The effective load-carrying capability (ELCC) of a part, in one design.
struct CreditPoint {
  std::vector<Setting> set;
  /// The constant load that can be added, with the part, until the metric is back at `without_part`.
  Estimate credit_kw;
  /// The part's power, and the credit as a share of it. A battery without a limit of power has neither.
  std::optional<double> rating_kw;
  std::optional<Estimate> credit_fraction;
  /// The metric at the scenario's own load.
  Estimate without_part;
  Estimate with_part;
  /// Absent if nothing fails in the scenario.
  std::optional<OutageMethod> outages;
  /// Of each load that was tried last, or 0 if the credit is exact.
  std::uint64_t paths = 0;
};

struct Credit {
  std::vector<CreditPoint> points;
  std::vector<std::string> notes;  ///< Of the first point.
  RunReport run;
};

/// With one point.
Credit credit(const Scenario& scenario, const CreditOptions& options = {});
/// With a point for each design, to show how the credit changes as more is built.
Credit credit(const std::vector<Design>& designs, const CreditOptions& options = {});

/// The scenario is that of the first point.
Sheet to_sheet(const Credit& result, const Scenario& scenario, const CreditOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
