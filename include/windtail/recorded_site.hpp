// A site whose demand and weather are measured records. docs/adequacy.md explains each field.
#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "windtail/climate.hpp"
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
};

}  // namespace windtail
#pragma GCC visibility pop
