// Every result as one HTML page in one call. They are short for to_html() on to_sheet().
#pragma once

#include <string>

#include "windtail/output.hpp"

#pragma GCC visibility push(default)
namespace windtail {

// `command` is what repeats the result, for the foot of the page. It may be empty.

std::string to_html(const RiskResult& result, const SampleDays& days, const Scenario& scenario,
                    const std::string& command);
std::string to_html(const Comparison& result, const Scenario& scenario, const std::string& command);
std::string to_html(const Averages& result, const Scenario& scenario, const std::string& command);
std::string to_html(const Simulation& result, const Scenario& scenario, const std::string& command);
std::string to_html(const Sweep& result, const Scenario& scenario, const std::string& command);
std::string to_html(const AdequacySweep& result, const Scenario& scenario, const std::string& command);
std::string to_html(const Sizing& result, const Scenario& scenario, const SizeOptions& options,
                    const std::string& command);
std::string to_html(const Placing& result, const Scenario& scenario, const std::string& command);
std::string to_html(const Backtest& result, const Scenario& scenario, const std::string& command);
/// These two show more if the result has its surface, or its trace.
std::string to_html(const Passage& result, const Scenario& scenario, const std::string& command);
std::string to_html(const Adequacy& result, const Scenario& scenario, const std::string& command);

std::string to_html(const WindFit& fit, const std::string& command);
std::string to_html(const DemandFit& fit, const std::string& command);
std::string to_html(const SolarFit& fit, const std::string& command);
std::string to_html(const FarmFit& fit, const std::string& command);

/// The series may be empty.
std::string to_html(const Inspection& result, const Series& series, const std::string& command);
std::string to_html(const NetworkInspection& result, const std::string& command);
std::string to_html(const DeviceList& list, const std::string& command);

}  // namespace windtail
#pragma GCC visibility pop
