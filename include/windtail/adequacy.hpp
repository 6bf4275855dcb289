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

enum class AdequacyMethod { kReplay, kResample, kChain, kSpectral };

/// The name that --method takes, and back. An unknown name is an InputError.
std::string_view method_name(AdequacyMethod method);
AdequacyMethod parse_adequacy_method(std::string_view name);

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
  /// kResample: the target for the errors of the hours and the energy unserved (0.01), or a fixed effort.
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
};

/// Totals are over the hours of the records. Only kResample's figures have errors. A figure is absent where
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
  /// What does flow to and from it, and the demand that is met without the backup.
  std::optional<Estimate> to_store_kwh;
  std::optional<Estimate> from_store_kwh;
  std::optional<Estimate> served_kwh;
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

struct Adequacy {
  AdequacyMethod method = AdequacyMethod::kReplay;
  Figures figures;
  Coverage coverage;
  std::vector<RecordedMoment> trace;
  /// kReplay.
  std::vector<MonthFigures> months;
  double final_charge_kwh = 0;
  /// kResample.
  std::uint64_t paths = 0;
  std::optional<Shedding> shedding;
  std::optional<Deviations> deviations;
  /// For every other method: the replay, which for kSpectral has that method's store.
  std::optional<Figures> replay;
  /// False if the two are over a factor of 2 apart in the time or the energy unserved.
  bool agrees = true;
  /// How the records were read and aligned, in words.
  std::vector<std::string> notes;
  RunReport run;
};

Adequacy adequacy(const Scenario& scenario, const AdequacyOptions& options = {});
Sheet to_sheet(const Adequacy& result, const Scenario& scenario, const AdequacyOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
