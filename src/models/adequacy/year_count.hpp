// Simulates paths of whole years until their means are good enough: synthetic years, or the records with
// drawn outages.
#pragma once

#include "core/budget.hpp"
#include "models/adequacy/outages/fleet.hpp"
#include "models/adequacy/year_sampler.hpp"

namespace windtail::adequacy_model {

/// What the paths of a sampler stand for.
struct PathPlan {
  /// Tells them from all others, in a checkpoint.
  std::function<std::uint32_t()> checksum;
  std::uint64_t steps = 0;  ///< With any run-in.
  double hours = 0;         ///< Without it.
  /// For each of a path's years, whether it has enough of its hours to count as one.
  std::vector<bool> is_whole;
  double year_h = 0;
  /// The figures are scaled to its hours.
  Coverage coverage;
  /// Over those hours, besides what the paths count as kDrawn.
  double steady_demand_kwh = 0;
  const Fleet* fleet = nullptr;  ///< Null if nothing fails.
  bool has_backup = false;
  /// All paths are alike, so one gives the exact figures.
  bool is_certain = false;
  /// No path can fall short, so a count of 0 is exact.
  bool is_safe = false;

  /// What a path costs, in the steps of one without generators.
  [[nodiscard]] std::uint64_t cost() const;
};

Adequacy count_years(const PathPlan& plan, const YearSamplers& samplers, const AdequacyOptions& options,
                     Budget& budget);

}  // namespace windtail::adequacy_model
