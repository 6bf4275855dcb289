// How does risk change with the design?
#pragma once

#include <string>
#include <vector>

#include "windtail/adequacy.hpp"
#include "windtail/averages.hpp"
#include "windtail/metric.hpp"
#include "windtail/risk.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

inline constexpr std::size_t kMaxSweepPoints = 10'000;

/// A key, and the values that it takes, each as ScenarioSource::with() reads it. For network.out_of_service,
/// the one value "all" stands for each line in turn.
struct Variation {
  std::string key;
  std::vector<std::string> values;
};

/// From "table.key=a,b,c" or "table.key=from:to:step"; lists and ranges may be mixed.
Variation parse_variation(const std::string& text);

struct Setting {
  std::string key;
  std::string value;
};

struct Design {
  std::vector<Setting> set;
  Scenario scenario;
};

/// Every combination, with the last key changing fastest. It checks them all, so a sweep fails before any
/// work.
std::vector<Design> designs(const ScenarioSource& source, const std::vector<Variation>& variations);

/// One that cannot run, such as a grid whose outage leaves an island.
struct SkippedDesign {
  std::vector<Setting> set;
  std::string reason;
};

/// The same, but a design that cannot run is added to `skipped`, and is an error only if none can.
std::vector<Design> designs(const ScenarioSource& source, const std::vector<Variation>& variations,
                            std::vector<SkippedDesign>& skipped);

struct SweepPoint {
  std::vector<Setting> set;
  RiskResult risk;
  /// For a site: from a short run of plain paths, the same at every point.
  std::optional<MeanPowers> means;
};

struct Sweep {
  std::vector<SweepPoint> points;
  RunReport run;
  /// For the sheet. sweep() leaves it empty, as it sees only the designs that can run.
  std::vector<SkippedDesign> skipped;
};

/// All points use the same noise. max_steps holds for each of them, and max_seconds for all together.
Sweep sweep(const std::vector<Design>& designs, const RiskOptions& options = {});
/// The scenario is that of the first point.
Sheet to_sheet(const Sweep& result, const Scenario& scenario, const RiskOptions& options);

struct AdequacyPoint {
  std::vector<Setting> set;
  Adequacy adequacy;  ///< Without months, trace and notes.
};

struct AdequacySweep {
  std::vector<AdequacyPoint> points;
  Metric metric = Metric::kShortfallTimeFraction;  ///< The one that text and plots show first.
  std::vector<std::string> notes;                  ///< Of the first point.
  RunReport run;
};

/// The same, on records.
AdequacySweep sweep_adequacy(const std::vector<Design>& designs, const AdequacyOptions& options = {},
                             Metric metric = Metric::kShortfallTimeFraction);
Sheet to_sheet(const AdequacySweep& result, const Scenario& scenario, const AdequacyOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
