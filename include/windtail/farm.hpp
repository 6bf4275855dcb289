// A wind farm as a hidden Markov model, fitted to its SCADA records. docs/farms.md has the model.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "windtail/records.hpp"
#include "windtail/run.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

/// Rows of numbers.
using Rows = std::vector<std::vector<double>>;

/// The times at which every turbine has a power.
struct FarmRecords {
  std::vector<std::string> turbine_names;
  std::vector<std::int64_t> time_s;
  Rows power_kw;  ///< A row for each turbine.
  std::int64_t step_s = 0;
  std::string file;
  std::vector<std::string> notes;
  /// Signs that a file was misread. A fit to such records is Status::kUntrusted.
  std::vector<std::string> warnings;
};

struct FarmReadOptions {
  /// Those named as active power if empty.
  std::vector<std::string> columns;
  /// In a file with a row for each turbine and time, the column that names the turbine.
  std::optional<std::string> turbine_column;
  /// Its `column` is not used. Powers without a unit are in kW.
  ReadOptions records;
};

/// A column for each turbine, a row for each turbine and time, or a file for each turbine.
FarmRecords read_farm(const std::vector<std::filesystem::path>& files, const FarmReadOptions& options = {});

/// Each turbine has its own matrices, all share them, or the farm's total moves as one turbine.
enum class FarmKind { kSeparate, kTied, kTotal };

/// The name that --kind takes, and back. An unknown name is an InputError.
std::string_view farm_kind_name(FarmKind kind);
FarmKind parse_farm_kind(std::string_view name);

struct Farm {
  FarmKind kind = FarmKind::kTied;
  std::size_t turbines = 0;
  double rated_kw = 0;  ///< Of one turbine.
  double step_h = 0;
  /// The law of the hidden state at the start of a run of records, and its matrix of transitions.
  std::vector<double> hidden_initial;
  Rows hidden_transitions;
  /// Square matrices over the levels of power, one under the other: one for each hidden state, and with
  /// kSeparate all of those again for each further turbine.
  Rows level_transitions;
};

/// Akaike's information criterion, or the Bayesian one, which charges more for each parameter.
enum class Criterion { kBic, kAic };

struct FarmFitOptions {
  double rated_kw = 0;
  std::size_t levels = 5;
  /// Each number of hidden states in this range is fitted, and the best by the criterion is kept.
  std::size_t min_hidden = 1;
  std::size_t max_hidden = 6;
  FarmKind kind = FarmKind::kTied;
  /// Random starts for each number of hidden states, beside those that split a state of the fit before.
  std::size_t starts = 32;
  /// The fit runs on the CPU, and has no budget of steps.
  RunOptions run;
  Criterion criterion = Criterion::kBic;
  /// The steady demand of the store on which the fit is tested. Half the farm's mean output if absent.
  std::optional<double> demand_kw;
};

struct FarmScore {
  std::size_t hidden = 0;
  double log_likelihood = 0;
  std::uint64_t parameters = 0;
  double aic = 0;
  double bic = 0;
};

/// The shares of time above one quantile of the measured total.
struct FarmQuantile {
  double level = 0;
  double power_kw = 0;
  double measured = 0;
  double binned = 0;
  double modelled = 0;
  double modelled_std_error = 0;  ///< 0 if it is exact, and else the standard error of a simulation.
};

/// The share of time for which the farm's total is at most each of some powers.
struct FarmDistribution {
  std::vector<double> power_kw;
  std::vector<double> measured;
  std::vector<double> binned;
  std::vector<double> modelled;  ///< From a simulation.
};

/// Between the powers of every two of the first 32 turbines, at equal times. One whose power never changes
/// has 0.
struct FarmCorrelations {
  Rows measured;
  /// From a simulation. Empty for FarmKind::kTotal, which has no turbines.
  Rows modelled;
};

/// The chance that a store runs empty within a day, from one starting charge.
struct StoreTestRow {
  double initial_kwh = 0;
  Estimate replay;
  /// What a model may give. docs/farms.md has the rule.
  double least = 0;
  double most = 0;
  double modelled = 0;
};

/// A model passes if each of its chances is near enough to that of the records' replay.
struct StoreTest {
  FarmKind kind = FarmKind::kTied;
  std::size_t levels = 0;
  std::size_t hidden = 0;
  double demand_kw = 0;
  std::vector<StoreTestRow> rows;
  bool passes = false;
};

struct FarmFit {
  Farm farm;
  FarmScore score;
  std::vector<FarmScore> candidates;  ///< From the best by the criterion.
  std::vector<FarmQuantile> quantiles;
  std::vector<std::string> turbine_names;
  std::uint64_t records = 0;
  std::uint64_t transitions = 0;
  std::string file;
  std::vector<std::string> notes;
  RunReport run;
  Criterion criterion = Criterion::kBic;
  FarmDistribution distribution;
  FarmCorrelations correlations;
  /// Absent if the records have too few days without a gap.
  std::optional<StoreTest> store_test;
  /// If this fit fails that test: one of some other models that passes it, or else the nearest.
  std::optional<StoreTest> recommended;
};

FarmFit fit_farm(const FarmRecords& records, const FarmFitOptions& options);
Sheet to_sheet(const FarmFit& fit);

}  // namespace windtail
#pragma GCC visibility pop
