// What do days look like, and those that end badly?
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "windtail/adequacy.hpp"
#include "windtail/run.hpp"
#include "windtail/scenario.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// The state at a step's start, and the powers during it.
struct SiteMoment {
  double time_h = 0;
  double wind_m_s = 0;  ///< At the wind's height, after the speed map.
  double turbine_w = 0;
  double solar_w = 0;
  double demand_w = 0;
  double net_w = 0;
  double charge_wh = 0;
  double spill_w = 0;
  double shortfall_w = 0;
  bool event = false;
};

/// As SiteMoment, with an entry for each bus of the injections and for each limited line.
struct GridMoment {
  double time_h = 0;
  std::vector<float> injection_mw;
  std::vector<float> charge_mwh;
  std::vector<float> flow_mw;
  bool event = false;
};

struct GridPaths {
  std::vector<std::int64_t> buses;
  std::vector<std::string> lines;
  std::vector<std::vector<GridMoment>> paths;
};

struct FarmMoment {
  double time_h = 0;
  std::size_t hidden = 0;  ///< From 0.
  double total_kw = 0;
  std::vector<float> turbine_kw;  ///< Empty for FarmKind::kTotal.
};

struct FarmPaths {
  std::vector<std::vector<FarmMoment>> paths;
};

/// An hour of a synthetic year.
struct YearMoment {
  RecordedMoment powers;
  /// As the records have them, such as in m/s and W/m². 0 where the plant has no use for them.
  double wind = 0;
  double sun = 0;
};

struct SyntheticYears {
  /// Whether those two are powers in W.
  bool wind_is_power = false;
  bool sun_is_power = false;
  /// Their times are in 2001, 2002 and so on, without 29 February. They do not depend on each other.
  std::vector<std::vector<YearMoment>> paths;
};

/// Days that take no memory, as each is drawn again from its seed when it is asked for.
struct DaysOnDemand {
  std::size_t count = 0;
  std::function<std::vector<SiteMoment>(std::size_t)> draw;
};

struct SimulateOptions {
  /// At most 5,000,000 steps over all of them; for a grid or a farm, 30,000,000 numbers.
  std::uint64_t paths = 10;
  /// Draw from the law of the days on which the event occurs, however rare they are.
  bool given_event = false;
  RunOptions run;
  /// Give a site's plain days as Simulation::on_demand. Other days are dear to draw or few, and are kept.
  bool on_demand = false;
};

struct Simulation {
  /// Plain paths are the first of those that CMC counts with this seed.
  std::vector<std::vector<SiteMoment>> paths;
  /// A grid or a farm has these instead.
  std::optional<GridPaths> grid;
  std::optional<FarmPaths> farm;
  RunReport run;
  /// In place of `paths`, if the options ask for it.
  std::optional<DaysOnDemand> on_demand;
  /// A scenario on records has these.
  std::optional<SyntheticYears> years;
};

Simulation simulate(const Scenario& scenario, const SimulateOptions& options = {});
Sheet to_sheet(const Simulation& result, const Scenario& scenario, const SimulateOptions& options);

/// Some days of a site for a report: ordinary ones, and a few with the event if they are found in seconds.
struct SampleDays {
  std::vector<std::vector<SiteMoment>> ordinary;
  std::vector<std::vector<SiteMoment>> bad;
};

/// It is empty for any other model.
SampleDays sample_days(const Scenario& scenario, const RunOptions& options = {});

}  // namespace windtail
#pragma GCC visibility pop
