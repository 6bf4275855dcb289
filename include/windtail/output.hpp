// Every result as text, JSON and CSV in one call. Most are short for a writer of windtail/sheet.hpp on
// to_sheet().
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "windtail/backtest.hpp"
#include "windtail/compare.hpp"
#include "windtail/devices.hpp"
#include "windtail/fit.hpp"
#include "windtail/passage.hpp"
#include "windtail/place.hpp"
#include "windtail/simulate.hpp"
#include "windtail/size.hpp"
#include "windtail/sweep.hpp"
#include "windtail/version.hpp"

#pragma GCC visibility push(default)
namespace windtail {

std::string to_text(const RiskResult& result, const Scenario& scenario);
std::string to_json(const RiskResult& result, const Scenario& scenario, const RiskOptions& options);
std::string to_csv(const RiskResult& result);

std::string to_text(const Comparison& result, const Scenario& scenario);
std::string to_json(const Comparison& result, const Scenario& scenario, const CompareOptions& options);
std::string to_csv(const Comparison& result);

std::string to_text(const Averages& result, const Scenario& scenario);
std::string to_json(const Averages& result, const Scenario& scenario, const AveragesOptions& options);
std::string to_csv(const Averages& result);

std::string to_text(const Simulation& result, const Scenario& scenario);
std::string to_json(const Simulation& result, const Scenario& scenario, const SimulateOptions& options);
std::string to_csv(const Simulation& result);
/// The same a path at a time, as the text of many paths is far larger than the paths.
void write_json(const TextSink& sink, const Simulation& result, const Scenario& scenario,
                const SimulateOptions& options);
void write_csv(const TextSink& sink, const Simulation& result);

/// The scenario is that of the first point.
std::string to_text(const Sweep& result, const Scenario& scenario);
std::string to_json(const Sweep& result, const Scenario& scenario, const RiskOptions& options);
std::string to_csv(const Sweep& result);

/// The scenario is that of the answer.
std::string to_text(const Sizing& result, const Scenario& scenario, const SizeOptions& options);
std::string to_json(const Sizing& result, const Scenario& scenario, const SizeOptions& options);
std::string to_csv(const Sizing& result, const Scenario& scenario, const SizeOptions& options);

std::string to_text(const Placing& result, const Scenario& scenario);
std::string to_json(const Placing& result, const Scenario& scenario, const PlaceOptions& options);
std::string to_csv(const Placing& result);
/// A scenario file that holds the grid's [battery] table, with the placed capacities.
std::string to_toml(const Placing& result, const Scenario& scenario);

std::string to_text(const Passage& result, const Scenario& scenario);
std::string to_json(const Passage& result, const Scenario& scenario, const PassageOptions& options);
/// The surface, or without one the chances from the scenario's own charge.
std::string to_csv(const Passage& result);

std::string to_text(const Adequacy& result, const Scenario& scenario);
std::string to_json(const Adequacy& result, const Scenario& scenario, const AdequacyOptions& options);
/// A replay's trace or a chain's shedding probabilities, and else one row of figures.
std::string to_csv(const Adequacy& result);

std::string to_text(const AdequacySweep& result, const Scenario& scenario);
std::string to_json(const AdequacySweep& result, const Scenario& scenario, const AdequacyOptions& options);
std::string to_csv(const AdequacySweep& result);

std::string to_text(const FarmFit& fit);
std::string to_json(const FarmFit& fit);
/// A scenario file that holds the table [farm], under its report as a comment.
std::string to_toml(const FarmFit& fit);

std::string to_text(const NetworkInspection& result);
std::string to_json(const NetworkInspection& result);

std::string to_text(const DeviceList& list);
std::string to_json(const DeviceList& list);

std::string to_text(const Inspection& result);
std::string to_json(const Inspection& result);

std::string to_text(const FitReport& report);
std::string to_json(const WindFit& fit);
std::string to_json(const DemandFit& fit);
std::string to_json(const SolarFit& fit);

/// A scenario file that holds the fitted table, under its report as a comment.
std::string to_toml(const WindFit& fit, bool with_report = true);
std::string to_toml(const DemandFit& fit, bool with_report = true);
std::string to_toml(const SolarFit& fit, bool with_report = true);

std::string to_text(const Backtest& result, const Scenario& scenario);
std::string to_json(const Backtest& result, const Scenario& scenario, const RiskOptions& options);
std::string to_csv(const Backtest& result);

}  // namespace windtail
#pragma GCC visibility pop
