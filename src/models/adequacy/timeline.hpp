// A scenario's records on one step and one clock.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "windtail/recorded_site.hpp"

namespace windtail::adequacy_model {

inline constexpr std::size_t kMostSteps = 20'000'000;

/// The steps at which every series has a value, without the stretches between them.
struct Timeline {
  struct Stretch {
    std::size_t first_step;
    std::int64_t start_s;
  };

  std::int64_t step_s = 0;
  std::size_t steps = 0;
  std::vector<Stretch> stretches;
  /// Of one of each, before any count. Empty if the scenario has no such records.
  std::vector<double> demand;
  std::vector<double> wind;
  std::vector<double> solar;
  /// Of each of those over all steps, so that no design has to add them up again.
  double demand_sum = 0;
  double wind_sum = 0;
  double solar_sum = 0;
  /// Some demand is negative.
  bool has_exports = false;
  std::vector<std::string> notes;
  /// Signs that records were misread or are on different clocks, which make a result untrusted.
  std::vector<std::string> doubts;
  /// Warnings about records that are sound, but are not used as one might think.
  std::vector<std::string> cautions;

  [[nodiscard]] double step_h() const { return static_cast<double>(step_s) / 3600; }
  [[nodiscard]] std::int64_t time_s(std::size_t step) const;
  /// Counted from midnight.
  [[nodiscard]] std::size_t step_of_day(std::size_t step) const;
};

/// What a timeline has of a wind that was measured as a speed.
enum class WindAs { kPower, kMeasured };

/// Refuses series that do not overlap, and a choice of days that leaves nothing.
Timeline align(const RecordsScenario& scenario, WindAs wind_as = WindAs::kPower);

/// Whether align() would give the same for both.
bool same_records(const RecordsScenario& a, const RecordsScenario& b);

/// With the means of so many steps each. What is left over at the end of a stretch is dropped.
Timeline coarsen(const Timeline& fine, std::size_t factor);

}  // namespace windtail::adequacy_model
