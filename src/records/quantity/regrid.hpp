// Puts records of any length on equal steps. Energy is kept.
#pragma once

#include <cmath>

#include "windtail/records.hpp"

namespace windtail::records {

/// A step such as a minute, a quarter of an hour or a day, if one is within a tenth of this length.
std::optional<std::int64_t> round_step_near(std::int64_t length_s);

/// A round step for records of these lengths: short enough to keep the detail of those that fill a twentieth
/// of the time. So there are never more than about 20 steps for each record.
class StepChooser {
 public:
  void add(std::int64_t length_s);
  /// 0 if nothing was added.
  [[nodiscard]] std::int64_t step_s() const;

 private:
  /// The seconds covered by records of each round length.
  std::vector<std::int64_t> covered_s_;
};

class Regridder {
 public:
  /// The steps start at `phase_s` and whole steps from it. All else is copied from `like`.
  Regridder(const Series& like, std::int64_t step_s, std::int64_t phase_s = 0);

  /// Spans must come in order, and not overlap.
  void add(TimeSpan span, double value, double direction_deg = NAN);
  /// Each step that is at least half covered has the mean of what covers it.
  Series finish();

 private:
  void close_step();

  Series series_;
  bool directed_;
  std::int64_t phase_s_;
  std::int64_t step_start_s_ = 0;
  std::int64_t covered_s_ = 0;
  double mean_ = 0;
  double direction_deg_ = NAN;
};

/// A series on another step.
Series on_step(const Series& series, std::int64_t step_s);

}  // namespace windtail::records
