// How does a system fare on measured records?
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "windtail/run.hpp"
#include "windtail/scenario.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

enum class AdequacyMethod { kReplay, kResample, kChain, kSpectral, kSynthetic };

/// The name that --method takes, and back. An unknown name is an InputError.
std::string_view method_name(AdequacyMethod method);
AdequacyMethod parse_adequacy_method(std::string_view name);

/// How the outages of generators, and of a backup that can fail, are treated.
enum class OutageMethod {
  kAuto,
  kExact,        ///< By a table of the capacity that is down. It needs a plant without a store.
  kCmc,          ///< By whole paths, each with outages of its own.
  kConditioned,  ///< By drawing only deficits, however rare they are.
};

/// The name that --outages takes.
std::string_view method_name(OutageMethod method);

/// In the chain, an unmet deficit is lost, or it is carried until generation has made it up.
enum class Unmet { kLost, kCarried };

/// The periods on which the spectral method sizes its store: all, or as in its paper those whose supply is
/// nearest the load.
enum class SizedOn { kAll, kMatched };

/// An option that the method would ignore is an InputError.
struct AdequacyOptions {
  AdequacyMethod method = AdequacyMethod::kReplay;
  /// Keep every step of the replay, which the other methods run too.
  bool trace = false;
  /// kResample, kSynthetic and outages: the target for the errors of the hours and the energy unserved
  /// (0.01), or a fixed effort.
  std::optional<double> rel_error;
  std::optional<std::uint64_t> paths;
  std::optional<std::size_t> block_days;  ///< 7 if absent.
  /// kChain: the spacing of the levels of charge, and the classes of net power (16; 1 is the paper's chain).
  std::optional<double> quantum_kwh;
  std::optional<std::size_t> classes;
  std::optional<Unmet> unmet;
  std::optional<double> horizon_h;  ///< Of the shedding probability; 24 if absent.
  /// kSpectral: the period over which the store evens out; 24 if absent.
  std::optional<double> period_h;
  RunOptions run;
  std::optional<SizedOn> sized_on;  ///< kSpectral; all periods if absent.
  /// kSynthetic: how often the model is fitted again to years that are drawn from the records, if those have
  /// five or more. 20 if absent, and in a sweep 0.
  std::optional<std::uint64_t> refits;
  /// For a scenario in which something can fail; kAuto if absent.
  std::optional<OutageMethod> outages;
};

/// Totals are over the hours of the records. Only simulated figures have errors. A figure is absent where
/// the method does not give it.
struct Figures {
  std::optional<Estimate> shortfall_hours;
  std::optional<Estimate> shortfall_time_fraction;
  std::optional<Estimate> shortfall_events;
  std::optional<Estimate> unserved_kwh;
  std::optional<Estimate> unserved_fraction;
  std::optional<Estimate> spilled_kwh;
  std::optional<Estimate> loss_kwh;
  std::optional<Estimate> dumped_kwh;
  std::optional<Estimate> backup_kwh;
  std::optional<Estimate> backup_hours;
  std::optional<Estimate> full_time_fraction;
  std::optional<Estimate> empty_time_fraction;
  std::optional<Estimate> filling_time_fraction;
  std::optional<Estimate> emptying_time_fraction;
  std::optional<Estimate> store_kwh;  ///< What kSpectral asks for.
  /// The rest are of kSpectral and its replay. What would flow to and from a store that was never full or
  /// empty:
  std::optional<Estimate> surplus_kwh;
  std::optional<Estimate> deficit_kwh;
  /// What does flow to and from it, and the demand that is met without the backup. Any method gives the
  /// second for a battery whose life is in cycles.
  std::optional<Estimate> to_store_kwh;
  std::optional<Estimate> from_store_kwh;
  std::optional<Estimate> served_kwh;
  /// The rest are for a year, of kSynthetic and of a replay that has one. These are means over the years.
  std::optional<Estimate> year_shortfall_hours;
  std::optional<Estimate> year_shortfall_days;
  std::optional<Estimate> year_shortfall_events;
  std::optional<Estimate> year_unserved_kwh;
  std::optional<Estimate> year_longest_spell_h;
  std::optional<Estimate> year_shortfall_probability;  ///< That a year has any.
  /// The spread between years, as far as there are enough of them.
  std::optional<Estimate> year_median_hours;
  std::optional<Estimate> year_one_in_10_hours;
  std::optional<Estimate> year_one_in_100_hours;
  std::optional<Estimate> year_worst_5_percent_hours;
  std::optional<Estimate> year_median_kwh;
  std::optional<Estimate> year_one_in_10_kwh;
  std::optional<Estimate> year_one_in_100_kwh;
  std::optional<Estimate> year_worst_5_percent_kwh;
  /// Totals again. The fuel is that of a backup with a tank, a chance to fail or a rate of use.
  std::optional<Estimate> backup_starts;
  std::optional<Estimate> backup_fuel_l;
  /// What the generators gave, to the demand and to the battery.
  std::optional<Estimate> generated_kwh;
  /// The rest are of a scenario with costs. That of a year is the sum of the seven after it.
  std::optional<Estimate> cost_per_year;
  std::optional<Estimate> cost_panels;
  std::optional<Estimate> cost_turbine;
  std::optional<Estimate> cost_battery;
  std::optional<Estimate> cost_backup;
  std::optional<Estimate> cost_generators;
  std::optional<Estimate> cost_fuel;
  std::optional<Estimate> cost_unserved;
  std::optional<Estimate> cost_initial;  ///< The price of all parts.
  std::optional<Estimate> cost_per_kwh;  ///< Of a kWh served, without the price of those that are not.
};

/// The steps that were used, and their energy before the battery.
struct Coverage {
  /// As YYYY-MM-DD HH:MM, at the start of the step.
  std::string first;
  std::string last;
  double step_h = 0;
  double hours = 0;
  double demand_kwh = 0;  ///< What was drawn.
  double wind_kwh = 0;
  double solar_kwh = 0;
  double base_kwh = 0;
  /// What a net meter gave back, in the steps where its demand is negative. It is a surplus like any other.
  double exported_kwh = 0;
};

struct MonthFigures {
  std::string month;  ///< As YYYY-MM.
  Coverage coverage;
  Figures figures;
};

/// The charge at a step's start, and the powers during it.
struct RecordedMoment {
  std::int64_t time_s = 0;
  double demand_w = 0;
  double wind_w = 0;
  double solar_w = 0;
  double charge_wh = 0;
  double spill_w = 0;
  double backup_w = 0;
  double shortfall_w = 0;
};

/// The chance of shedding load within the horizon from midnight, for each starting charge.
struct Shedding {
  double quantum_kwh = 0;
  std::size_t classes = 0;
  double horizon_h = 0;
  std::vector<double> probability;  ///< From an empty store up, a quantum apart.
  double floor_kwh = 0;             ///< What an empty store still holds.

  [[nodiscard]] double initial_kwh(std::size_t level) const {
    return floor_kwh + static_cast<double>(level) * quantum_kwh;
  }
};

/// What the three filters give.
struct Deviations {
  double period_h = 0;
  /// Of the net power.
  double between_periods_std_kw = 0;
  double within_period_std_kw = 0;
  /// Of the charge, by its cause.
  double wind_kwh = 0;
  double solar_kwh = 0;
  double demand_kwh = 0;
  double daily_profile_kwh = 0;
};

/// Shares of all the time short, with a row for each month and a column for each hour of the day.
struct ShortfallCauses {
  std::vector<std::vector<double>> empty_store;
  /// The store still had energy, but could not give it fast enough.
  std::vector<std::vector<double>> low_power;
};

/// A statistic of the records beside that of synthetic years.
struct ModelCheck {
  std::string title;
  std::string x_label;
  std::string y_label;
  bool is_log = false;
  std::vector<double> x;
  std::vector<double> measured;
  std::vector<double> modelled;
  /// Then `x` has the centres of its bins, and the others their shares of time.
  bool is_histogram = false;
};

struct SyntheticDetails {
  double record_years = 0;
  double run_in_h = 0;
  /// Each figure, with the error and the interval that come from the records' shortness.
  std::optional<Figures> of_records;
  std::uint64_t refits = 0;
  /// Only if the options ask for a trace.
  std::vector<ModelCheck> checks;
};

/// How much of the records are whole years, and the standard errors of their means.
struct ReplayedYears {
  std::size_t count = 0;
  double hours_std_error = 0;
  double kwh_std_error = 0;
};

/// How much a unit has to do with the shortfalls. It is down by chance or for maintenance.
struct UnitDown {
  std::string name;
  double capacity_kw = 0;
  double share_of_time_short = 0;
  double share_of_all_time = 0;
};

/// The shares of the time short in which the backup could not run.
struct BackupDown {
  double broken = 0;
  double dry = 0;
};

struct OutageDetails {
  OutageMethod method = OutageMethod::kCmc;  ///< Never kAuto.
  std::string reason;                        ///< Why it was taken, unless the options named it.
  std::size_t units = 0;
  double capacity_kw = 0;
  std::vector<LeftOutRow> left_out;
  /// Those that can fail, from the one that is down most often in a shortfall. Empty if there was none.
  std::vector<UnitDown> units_down;
  std::optional<BackupDown> backup_down;
  /// kExact: the sum of each day's largest chance to be short, which is the classical LOLE on daily peaks.
  std::optional<double> peak_shortfall_days;
};

struct Adequacy {
  AdequacyMethod method = AdequacyMethod::kReplay;
  Figures figures;
  Coverage coverage;
  std::vector<RecordedMoment> trace;
  /// kReplay.
  std::vector<MonthFigures> months;
  double final_charge_kwh = 0;
  /// kResample, kSynthetic and outages, of which kExact and kConditioned count their drawn deficits.
  std::uint64_t paths = 0;
  std::optional<Shedding> shedding;
  std::optional<Deviations> deviations;
  /// For every other method: the replay, which for kSpectral has that method's store.
  std::optional<Figures> replay;
  /// False if the two are over a factor of 2 apart in the time or the energy unserved. For kSynthetic, if
  /// they are further apart than the replay's years explain.
  bool agrees = true;
  /// How the records were read and aligned, in words.
  std::vector<std::string> notes;
  RunReport run;
  /// kReplay and kSynthetic, if there was any shortfall.
  std::optional<ShortfallCauses> causes;
  std::optional<SyntheticDetails> synthetic;
  /// Of kReplay, or of the replay beside another method.
  ReplayedYears replayed_years;
  /// If the scenario has generators, or a backup that can fail or run dry.
  std::optional<OutageDetails> outages;
};

Adequacy adequacy(const Scenario& scenario, const AdequacyOptions& options = {});
Sheet to_sheet(const Adequacy& result, const Scenario& scenario, const AdequacyOptions& options);

struct ClimateFit {
  Climate climate;
  std::vector<std::string> notes;
  RunReport run;
  std::vector<ModelCheck> checks;
};

/// The model of AdequacyMethod::kSynthetic, for a scenario's records. The plant plays no part.
/// With `checks`, it also simulates some years, and sets their statistics beside those of the records.
ClimateFit fit_years(const Scenario& scenario, bool checks = false);
Sheet to_sheet(const ClimateFit& fit);

}  // namespace windtail
#pragma GCC visibility pop
