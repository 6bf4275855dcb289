// The calls of windtail/output.hpp and windtail/report.hpp, each short for a writer on a sheet. A new result
// needs none. A CSV has nothing of the scenario, so a blank one of the right model serves it.
#include "models/site/sheets/days.hpp"
#include "windtail/report.hpp"

namespace windtail {
namespace {

Scenario blank_for(const Simulation& result) {
  if (result.farm) return FluidScenario{};
  if (result.years) return RecordsScenario{};
  if (result.grid) return GridScenario{};
  return SiteScenario{};
}

}  // namespace

std::string to_text(const RiskResult& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const RiskResult& result, const Scenario& scenario, const RiskOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const RiskResult& result) { return to_csv(to_sheet(result, SiteScenario{}, {})); }

std::string to_text(const Comparison& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const Comparison& result, const Scenario& scenario, const CompareOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const Comparison& result) { return to_csv(to_sheet(result, SiteScenario{}, {})); }
std::string to_html(const Comparison& result, const Scenario& scenario, const std::string& command) {
  return to_html(to_sheet(result, scenario, {}), command);
}

std::string to_text(const Averages& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const Averages& result, const Scenario& scenario, const AveragesOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const Averages& result) { return to_csv(to_sheet(result, SiteScenario{}, {})); }
std::string to_html(const Averages& result, const Scenario& scenario, const std::string& command) {
  return to_html(to_sheet(result, scenario, {}), command);
}

std::string to_text(const Simulation& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const Simulation& result, const Scenario& scenario, const SimulateOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const Simulation& result) { return to_csv(to_sheet(result, blank_for(result), {})); }
std::string to_html(const Simulation& result, const Scenario& scenario, const std::string& command) {
  return to_html(to_sheet(result, scenario, {}), command);
}

std::string to_text(const Sweep& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const Sweep& result, const Scenario& scenario, const RiskOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const Sweep& result) { return to_csv(to_sheet(result, SiteScenario{}, {})); }
std::string to_html(const Sweep& result, const Scenario& scenario, const std::string& command) {
  return to_html(to_sheet(result, scenario, {}), command);
}

std::string to_text(const Placing& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const Placing& result, const Scenario& scenario, const PlaceOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const Placing& result) { return to_csv(to_sheet(result, GridScenario{}, {})); }
std::string to_html(const Placing& result, const Scenario& scenario, const std::string& command) {
  return to_html(to_sheet(result, scenario, {}), command);
}

std::string to_text(const Passage& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const Passage& result, const Scenario& scenario, const PassageOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const Passage& result) { return to_csv(to_sheet(result, FluidScenario{}, {})); }
std::string to_html(const Passage& result, const Scenario& scenario, const std::string& command) {
  return to_html(to_sheet(result, scenario, {}), command);
}

std::string to_text(const Adequacy& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const Adequacy& result, const Scenario& scenario, const AdequacyOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const Adequacy& result) { return to_csv(to_sheet(result, RecordsScenario{}, {})); }
std::string to_html(const Adequacy& result, const Scenario& scenario, const std::string& command) {
  return to_html(to_sheet(result, scenario, {}), command);
}

std::string to_text(const AdequacySweep& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const AdequacySweep& result, const Scenario& scenario, const AdequacyOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const AdequacySweep& result) { return to_csv(to_sheet(result, RecordsScenario{}, {})); }
std::string to_html(const AdequacySweep& result, const Scenario& scenario, const std::string& command) {
  return to_html(to_sheet(result, scenario, {}), command);
}

std::string to_text(const Backtest& result, const Scenario& scenario) {
  return to_text(to_sheet(result, scenario, {}));
}
std::string to_json(const Backtest& result, const Scenario& scenario, const RiskOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const Backtest& result) { return to_csv(to_sheet(result, SiteScenario{}, {})); }
std::string to_html(const Backtest& result, const Scenario& scenario, const std::string& command) {
  return to_html(to_sheet(result, scenario, {}), command);
}

std::string to_text(const Sizing& result, const Scenario& scenario, const SizeOptions& options) {
  return to_text(to_sheet(result, scenario, options));
}
std::string to_json(const Sizing& result, const Scenario& scenario, const SizeOptions& options) {
  return to_json(to_sheet(result, scenario, options));
}
std::string to_csv(const Sizing& result, const Scenario& scenario, const SizeOptions& options) {
  return to_csv(to_sheet(result, scenario, options));
}
std::string to_html(const Sizing& result, const Scenario& scenario, const SizeOptions& options,
                    const std::string& command) {
  return to_html(to_sheet(result, scenario, options), command);
}

std::string to_json(const WindFit& fit) { return to_json(to_sheet(fit)); }
std::string to_html(const WindFit& fit, const std::string& command) {
  return to_html(to_sheet(fit), command);
}

std::string to_json(const DemandFit& fit) { return to_json(to_sheet(fit)); }
std::string to_html(const DemandFit& fit, const std::string& command) {
  return to_html(to_sheet(fit), command);
}

std::string to_json(const SolarFit& fit) { return to_json(to_sheet(fit)); }
std::string to_html(const SolarFit& fit, const std::string& command) {
  return to_html(to_sheet(fit), command);
}

std::string to_text(const FarmFit& fit) { return to_text(to_sheet(fit)); }
std::string to_json(const FarmFit& fit) { return to_json(to_sheet(fit)); }
std::string to_html(const FarmFit& fit, const std::string& command) {
  return to_html(to_sheet(fit), command);
}

std::string to_text(const NetworkInspection& result) { return to_text(to_sheet(result)); }
std::string to_json(const NetworkInspection& result) { return to_json(to_sheet(result)); }
std::string to_html(const NetworkInspection& result, const std::string& command) {
  return to_html(to_sheet(result), command);
}

std::string to_text(const DeviceList& list) { return to_text(to_sheet(list)); }
std::string to_json(const DeviceList& list) { return to_json(to_sheet(list)); }
std::string to_html(const DeviceList& list, const std::string& command) {
  return to_html(to_sheet(list), command);
}

std::string to_text(const Inspection& result) { return to_text(to_sheet(result)); }
std::string to_json(const Inspection& result) { return to_json(to_sheet(result)); }
std::string to_html(const Inspection& result, const Series& series, const std::string& command) {
  return to_html(to_sheet(result, [&] { return series; }), command);
}

void write_json(const TextSink& sink, const Simulation& result, const Scenario& scenario,
                const SimulateOptions& options) {
  write_json(sink, to_sheet(result, scenario, options));
}
void write_csv(const TextSink& sink, const Simulation& result) {
  write_csv(sink, to_sheet(result, blank_for(result), {}));
}

std::string to_html(const RiskResult& result, const SampleDays& days, const Scenario& scenario,
                    const std::string& command) {
  sheet::Content content = *to_sheet(result, scenario, {}).content;
  if (const auto* given = std::get_if<SiteScenario>(&scenario))
    content.pictures = [&days, given] { return site::sample_pictures(*given, days); };
  return to_html(sheet_of(content), command);
}

}  // namespace windtail
