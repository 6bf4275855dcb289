// Draws a step and a state of the fleet, given that together they make a deficit.
#pragma once

#include "models/adequacy/outages/recorded.hpp"

namespace windtail::adequacy_model {

/// For each n, the chance that the first n units have at least so many quanta down. Capacities are rounded
/// up, so a state that the tables call no deficit is none.
class PartialTables {
 public:
  /// Outages are told apart up to some way beyond this margin. Any larger margin counts as that far one.
  PartialTables(const Fleet& fleet, double least_margin_w);

  /// The fewest quanta down that may exceed a margin.
  [[nodiscard]] std::size_t quanta_over(double margin_w) const;
  [[nodiscard]] double chance(const StepSpan& period, std::size_t quanta) const {
    return table(set_of(period), fleet_.failing())[quanta];
  }

  /// One step of the draw of a state, which goes from the last unit to the first. Decides by a uniform number
  /// whether this unit is down, given that it and those before it have `quanta` down or more, and leaves in
  /// `quanta` what is still needed of those.
  bool draw(const StepSpan& period, std::size_t unit, double uniform, std::size_t& quanta) const;

 private:
  [[nodiscard]] std::size_t set_of(const StepSpan& period) const {
    return sets_ > 1 ? fleet_.row_of(period) : 0;
  }
  [[nodiscard]] const double* table(std::size_t set, std::size_t units) const {
    return &tails_[(set * (fleet_.failing() + 1) + units) * entries_];
  }

  const Fleet& fleet_;
  double quantum_w_ = 1;
  std::size_t entries_ = 0;
  /// One for each row of the fleet if those fit in memory. Else one, in which no unit is in maintenance.
  std::size_t sets_ = 1;
  std::vector<std::size_t> quanta_;  ///< For each set and unit.
  std::vector<double> tails_;
};

/// The steps of the records, each weighted by its chance of a deficit that is deeper than some power.
class DeficitSteps {
 public:
  /// `net_w` is that of the design, or less at any step, so that several designs can share their draws.
  DeficitSteps(const RecordedFleet& design, const std::vector<double>& net_w, const PartialTables& tables,
               double depth_w);

  /// The expected number of such steps, as the tables count them.
  [[nodiscard]] double expected() const { return chances_up_to_.back(); }
  [[nodiscard]] std::int32_t draw(double uniform) const;
  [[nodiscard]] std::size_t quanta_at(std::int32_t step) const {
    return quanta_[static_cast<std::size_t>(step)];
  }

 private:
  std::vector<double> chances_up_to_;
  std::vector<std::uint32_t> quanta_;
};

/// The least that supply exceeds demand by, with all units up that are in service.
double least_margin_w(const Fleet& fleet, const std::vector<double>& net_w);

}  // namespace windtail::adequacy_model
