// Each figure's key and label, in the order of Metric.
#pragma once

#include <array>

#include "windtail/adequacy.hpp"
#include "windtail/metric.hpp"

namespace windtail::adequacy_model {

/// The start of the key of a year's figure.
inline constexpr std::string_view kPerYear = "per_year.";
inline constexpr std::string_view kCost = "cost.";

struct FigureField {
  const char* key;
  const char* label;
  std::optional<Estimate> Figures::*member;
  /// For a sentence or an axis, where the label of a table is too terse.
  const char* noun = nullptr;
  const char* unit = "";

  [[nodiscard]] bool is_per_year() const { return std::string_view(key).starts_with(kPerYear); }
  [[nodiscard]] bool is_cost() const { return std::string_view(key).starts_with(kCost); }
};

inline constexpr std::array<FigureField, 47> kFigureFields{
    {{"shortfall_hours", "hours short", &Figures::shortfall_hours, "time short", "h"},
     {"shortfall_time_fraction", "share of time short", &Figures::shortfall_time_fraction},
     {"shortfall_events", "spells short", &Figures::shortfall_events, "number of spells short"},
     {"unserved_kwh", "unserved, kWh", &Figures::unserved_kwh, "energy unserved", "kWh"},
     {"unserved_fraction", "share of demand unserved", &Figures::unserved_fraction},
     {"spilled_kwh", "spilled, kWh", &Figures::spilled_kwh, "energy spilled", "kWh"},
     {"loss_kwh", "lost in the battery, kWh", &Figures::loss_kwh, "loss in the battery", "kWh"},
     {"dumped_kwh", "dumped, kWh", &Figures::dumped_kwh, "energy dumped", "kWh"},
     {"backup_kwh", "backup, kWh", &Figures::backup_kwh, "backup's energy", "kWh"},
     {"backup_hours", "backup, hours", &Figures::backup_hours, "backup's running time", "h"},
     {"full_time_fraction", "share of time full", &Figures::full_time_fraction},
     {"empty_time_fraction", "share of time empty", &Figures::empty_time_fraction},
     {"filling_time_fraction", "share of time filling", &Figures::filling_time_fraction},
     {"emptying_time_fraction", "share of time emptying", &Figures::emptying_time_fraction},
     {"store_kwh", "store, kWh", &Figures::store_kwh, "store", "kWh"},
     {"surplus_kwh", "surplus, kWh", &Figures::surplus_kwh, "surplus", "kWh"},
     {"deficit_kwh", "deficit, kWh", &Figures::deficit_kwh, "deficit", "kWh"},
     {"to_store_kwh", "to the store, kWh", &Figures::to_store_kwh, "energy to the store", "kWh"},
     {"from_store_kwh", "from the store, kWh", &Figures::from_store_kwh, "energy from the store", "kWh"},
     {"served_kwh", "served, kWh", &Figures::served_kwh, "demand served", "kWh"},
     {"per_year.shortfall_hours", "hours short", &Figures::year_shortfall_hours, "time short in a year", "h"},
     {"per_year.shortfall_days", "days with a shortfall", &Figures::year_shortfall_days,
      "number of days short in a year", ""},
     {"per_year.shortfall_events", "spells short", &Figures::year_shortfall_events,
      "number of spells short in a year", ""},
     {"per_year.unserved_kwh", "unserved, kWh", &Figures::year_unserved_kwh, "energy unserved in a year",
      "kWh"},
     {"per_year.longest_spell_h", "its longest spell, h", &Figures::year_longest_spell_h,
      "longest spell of a year", "h"},
     {"per_year.shortfall_probability", "chance of any shortfall", &Figures::year_shortfall_probability,
      "chance of a shortfall in a year", ""},
     {"per_year.median_hours", "hours short in the median year", &Figures::year_median_hours,
      "time short in the median year", "h"},
     {"per_year.one_in_10_hours", "  in one year of 10", &Figures::year_one_in_10_hours,
      "time short in one year of 10", "h"},
     {"per_year.one_in_100_hours", "  in one year of 100", &Figures::year_one_in_100_hours,
      "time short in one year of 100", "h"},
     {"per_year.worst_5_percent_hours", "  in the worst 5% of years", &Figures::year_worst_5_percent_hours,
      "time short in the worst 5% of years", "h"},
     {"per_year.median_kwh", "kWh unserved in the median year", &Figures::year_median_kwh,
      "energy unserved in the median year", "kWh"},
     {"per_year.one_in_10_kwh", "  in one year of 10", &Figures::year_one_in_10_kwh,
      "energy unserved in one year of 10", "kWh"},
     {"per_year.one_in_100_kwh", "  in one year of 100", &Figures::year_one_in_100_kwh,
      "energy unserved in one year of 100", "kWh"},
     {"per_year.worst_5_percent_kwh", "  in the worst 5% of years", &Figures::year_worst_5_percent_kwh,
      "energy unserved in the worst 5% of years", "kWh"},
     {"backup_starts", "backup, starts", &Figures::backup_starts, "number of the backup's starts"},
     {"backup_fuel_l", "backup, litres of fuel", &Figures::backup_fuel_l, "backup's fuel", "l"},
     {"generated_kwh", "from the generators, kWh", &Figures::generated_kwh, "generators' energy", "kWh"},
     {"cost.per_year", "a year, in all", &Figures::cost_per_year, "cost a year"},
     {"cost.panels", "  panels", &Figures::cost_panels, "panels' cost a year"},
     {"cost.turbine", "  turbines", &Figures::cost_turbine, "turbines' cost a year"},
     {"cost.battery", "  battery", &Figures::cost_battery, "battery's cost a year"},
     {"cost.backup", "  backup", &Figures::cost_backup, "backup's cost a year"},
     {"cost.generators", "  generators", &Figures::cost_generators, "generators' cost a year"},
     {"cost.fuel", "  fuel", &Figures::cost_fuel, "cost of a year's fuel"},
     {"cost.unserved", "  energy unserved", &Figures::cost_unserved, "cost of a year's energy unserved"},
     {"cost.initial", "at the start", &Figures::cost_initial, "cost at the start"},
     {"cost.per_kwh", "for a kWh served", &Figures::cost_per_kwh, "cost of a kWh served"}}};

/// Whether its figures have errors.
inline bool is_simulated(AdequacyMethod method) {
  return method == AdequacyMethod::kResample || method == AdequacyMethod::kSynthetic;
}

inline bool has_errors(const Adequacy& result) { return is_simulated(result.method) || result.outages; }

/// Whether the sums of a replay give it, so that plants can run side by side in lanes.
inline bool is_of_any_replay(Metric metric) {
  return metric < Metric::kYearShortfallHours || metric > Metric::kBackupStarts;
}

/// Whether it tells how much, how long or how often the plant falls short.
bool is_of_shortfalls(Metric metric);

inline Estimate exact(double value) { return {value, 0, value, value}; }
inline Estimate scaled(const Estimate& figure, double factor) {
  return {factor * figure.value, factor * figure.std_error, factor * figure.low, factor * figure.high};
}
/// Drops the errors, of figures that came from all there is to know.
void make_exact(Figures& figures);

/// Refuses a metric that records do not have.
const FigureField& figure_field(Metric metric);
/// Refuses a metric that the result's method does not give.
const Estimate& pick(const Adequacy& result, Metric metric);

}  // namespace windtail::adequacy_model
