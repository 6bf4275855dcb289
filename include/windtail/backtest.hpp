// Does the model predict what was measured?
#pragma once

#include <cstdint>
#include <optional>

#include "windtail/records.hpp"
#include "windtail/risk.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// At least one. A random part of the scenario that has no records is drawn from its model.
struct Measurements {
  std::optional<Series> wind;
  std::optional<Series> demand;
  std::optional<Series> solar;
};

struct Backtest {
  /// The model's probability, with a stationary start for each part that was measured.
  RiskResult modelled;
  /// The share of the windows that have the event. Its interval allows for their overlap and for slow
  /// weather.
  Estimate measured;
  std::uint64_t windows = 0;
  std::uint64_t hits = 0;
  /// Modelled over measured, if both are above 0.
  std::optional<double> ratio;
  /// Whether the two intervals overlap.
  bool consistent = false;
  RunReport run;
};

Backtest backtest(const Scenario& scenario, const Measurements& measurements,
                  const RiskOptions& options = {});
Sheet to_sheet(const Backtest& result, const Scenario& scenario, const RiskOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
