// A scenario's generators, unit by unit, and its backup, on the steps of one path.
#pragma once

#include <span>

#include "core/calendar.hpp"
#include "lanes/tables.hpp"
#include "models/adequacy/outages/supply.hpp"
#include "models/adequacy/outages/units.hpp"

namespace windtail::adequacy_model {

/// The days of a path, on which its maintenance falls.
struct PathDays {
  struct Day {
    std::int32_t first_step;
    Calendar date;
  };

  std::vector<Day> days;
  std::int32_t steps = 0;
  double step_h = 1;
  /// Synthetic years have no number, so a date counts in each of them.
  bool has_years = true;
};

class Fleet {
 public:
  /// Refuses a mean time that is shorter than a step, and maintenance that names no unit or no day of the
  /// path.
  Fleet(const RecordsScenario& scenario, const PathDays& path);

  /// Those that can fail come first, and have a law each.
  [[nodiscard]] const std::vector<Unit>& units() const { return units_; }
  [[nodiscard]] const std::vector<OutageLaw>& laws() const { return laws_; }
  [[nodiscard]] std::size_t failing() const { return laws_.size(); }

  /// The spans between changes of maintenance. Those with the same units in service share a row.
  [[nodiscard]] const std::vector<StepSpan>& periods() const { return periods_; }
  [[nodiscard]] const StepSpan& period_at(std::int32_t step) const;
  /// As SupplyModel has them.
  [[nodiscard]] const std::vector<double>& capacities_w() const { return capacities_w_; }
  [[nodiscard]] std::size_t rows() const { return capacities_w_.size() / (failing() + 1); }
  [[nodiscard]] std::size_t row_of(const StepSpan& period) const {
    return static_cast<std::size_t>(period.row) / (failing() + 1);
  }
  /// Of the units that can fail, with 0 for those in maintenance.
  [[nodiscard]] std::span<const double> row(std::size_t index) const {
    return std::span(capacities_w_).subspan(index * (failing() + 1), failing());
  }
  /// Of all units that are not in maintenance.
  [[nodiscard]] double in_service_w(const StepSpan& period) const {
    return capacities_w_[static_cast<std::size_t>(period.row) + failing()];
  }

  [[nodiscard]] const BackupModel<double>& backup() const { return backup_; }
  /// Nothing is left to chance.
  [[nodiscard]] bool is_certain() const { return laws_.empty() && !backup_.can_fail; }
  [[nodiscard]] double mean_available_w() const;
  /// About what its outages add to the instructions of a step.
  [[nodiscard]] double instructions_per_step() const;
  /// Tells it from every other, in a checkpoint.
  [[nodiscard]] std::uint32_t checksum() const;

  /// All but how the outages were treated, and which units were down.
  [[nodiscard]] OutageDetails details() const;
  /// From the short steps in which each unit that can fail was down, of so many in all.
  [[nodiscard]] std::vector<UnitDown> units_down(std::span<const double> steps_down,
                                                 double short_steps) const;
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

 private:
  void plan_maintenance(const Generators& generators, const PathDays& path);
  /// `is_out` is empty if no unit is.
  void add_row(const std::vector<bool>& is_out);

  std::vector<Unit> units_;
  std::vector<OutageLaw> laws_;
  std::vector<StepSpan> periods_;
  std::vector<double> capacities_w_;
  BackupModel<double> backup_;
  double step_h_;
  std::vector<LeftOutRow> left_out_;
  std::vector<std::string> notes_;
};

/// The arrays of a SupplyModel, on the host.
template <class Real>
class SupplyTables {
 public:
  /// No leg reaches across any of the `cuts`, which are in order.
  SupplyTables(const Fleet& fleet, const std::vector<std::size_t>& cuts);

  [[nodiscard]] SupplyModel<Real> model(const lanes::Mover& move) const;

 private:
  std::vector<OutageLaw> laws_;
  std::vector<Real> capacities_w_;
  std::vector<StepSpan> legs_;
  BackupModel<Real> backup_;
};

}  // namespace windtail::adequacy_model
