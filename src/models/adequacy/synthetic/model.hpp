// Turns a plant and a climate into the plain numbers and tables that the devices run.
#pragma once

#include <memory>

#include "lanes/tables.hpp"
#include "models/adequacy/outages/fleet.hpp"
#include "models/adequacy/synthetic/climate.hpp"
#include "windtail/adequacy.hpp"

namespace windtail::synthetic {

class YearModel {
 public:
  /// Throws an InputError if the climate lacks a series that the scenario has. Its generators must outlive
  /// it.
  YearModel(const RecordsScenario& scenario, std::shared_ptr<const Climate> climate, double base_w);

  /// With the tables of the score, which only splitting needs.
  [[nodiscard]] YearModel scored() const;

  [[nodiscard]] Year step(const lanes::Mover& move = lanes::in_place) const;
  /// Only a plant that its base and backup alone can always supply is known to be safe.
  [[nodiscard]] bool event_is_impossible() const;

  [[nodiscard]] const Climate& climate() const { return *climate_; }
  [[nodiscard]] std::int32_t run_in_steps() const { return year_.run_in_blocks * lanes::kBlockSteps; }
  [[nodiscard]] double year_h() const { return year_.steps - run_in_steps(); }
  [[nodiscard]] std::size_t hour_of_year(std::int32_t step) const {
    return hours_[static_cast<std::size_t>(step)];
  }
  [[nodiscard]] double constant_demand_w() const { return constant_demand_w_; }
  /// Null if nothing fails.
  [[nodiscard]] const Fleet* fleet() const { return fleet_ ? &*fleet_ : nullptr; }
  [[nodiscard]] bool has_backup() const { return has_backup_; }
  [[nodiscard]] double floor_wh() const { return floor_wh_; }
  /// The mean energies of a year, scaled to so many hours.
  [[nodiscard]] Coverage coverage(double hours) const;
  /// Tells it from every other model, in a checkpoint.
  [[nodiscard]] std::uint32_t checksum() const;

  /// A series' mean power in a month, at each node of its maps.
  [[nodiscard]] std::vector<double> month_powers_w(std::size_t kind, std::size_t month) const;

  /// If even the longest run-in leaves a trace of the starting charge.
  [[nodiscard]] std::optional<std::string> start_warning() const;

 private:
  void add_maps(const RecordsScenario& scenario);
  void choose_run_in(const RecordsScenario& scenario);
  void add_fleet(const RecordsScenario& scenario);
  void add_calendar(std::size_t run_in);
  void add_months();
  [[nodiscard]] double mean_power_w(std::size_t kind) const;

  std::shared_ptr<const Climate> climate_;
  Year year_;
  lanes::TablePool tables_;
  /// For each step, its hour of the year.
  std::vector<std::size_t> hours_;
  std::optional<Fleet> fleet_;
  std::optional<SupplyTables<float>> supply_;
  bool has_backup_;
  bool forgets_start_ = true;
  double base_w_;
  double constant_demand_w_ = 0;
  double demand_count_ = 0;
  double floor_wh_ = 0;
};

}  // namespace windtail::synthetic
