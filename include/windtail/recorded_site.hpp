// A site whose demand and weather are measured records. docs/adequacy.md explains each field.
#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "windtail/climate.hpp"
#include "windtail/costs.hpp"
#include "windtail/generators.hpp"
#include "windtail/records.hpp"

#pragma GCC visibility push(default)
namespace windtail {

struct Recorded {
  /// Shared, so that the designs of a sweep hold the records once.
  std::shared_ptr<const Series> series;
  /// What its power is multiplied by.
  double count = 1;
  /// How it was read, for the JSON.
  std::vector<std::filesystem::path> files;
  ReadOptions options;
};

/// A generator that meets what the battery cannot, and never charges it.
struct Backup {
  double power_w = 0;
  /// With either of the first two it can fail, and needs the third. It wears only while it runs.
  std::optional<double> start_failure_probability;
  std::optional<double> mttf_h;
  std::optional<double> mttr_h;
  /// A tank that starts full, and is filled at these intervals. Without one it never lacks fuel.
  std::optional<double> tank_l;
  std::optional<double> delivery_days;
  std::optional<double> fuel_l_per_kwh;  ///< 0.3 if absent.
};

struct RecordsScenario {
  static constexpr const char* kModel = "records";

  std::variant<ConstantDemand, Recorded> demand;
  std::optional<Recorded> solar;
  std::optional<Recorded> wind;
  /// Needed if the wind is a speed.
  std::optional<Turbine> turbine;
  std::optional<Panels> panels;
  std::optional<Base> base;
  std::optional<Backup> backup;
  std::optional<Battery> battery;
  DayChoice days;
  /// Gaps up to this long are filled by a straight line, and longer ones are left out.
  double max_filled_gap_h = 3;
  /// The shortest step of the records if absent.
  std::optional<double> step_h;
  /// A stored model for synthetic years, in place of one that is fitted to the records. With it, the parts
  /// above need no series.
  std::shared_ptr<const Climate> climate;
  std::optional<std::filesystem::path> climate_file;  ///< For the JSON.
  /// They add to the supply before the battery, and their surplus charges it.
  std::optional<Generators> generators;
  /// A constant load on top of the demand.
  std::optional<double> added_demand_w;
  std::optional<Costs> costs;
};

}  // namespace windtail
#pragma GCC visibility pop
