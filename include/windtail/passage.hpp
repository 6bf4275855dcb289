// When does the store first run empty?
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "windtail/run.hpp"
#include "windtail/scenario.hpp"
#include "windtail/sheet.hpp"

#pragma GCC visibility push(default)
namespace windtail {

enum class Scheme { kAuto, kUpwindRk4, kUpwindBdf2, kLimitedRk3, kLst, kMc };

/// The name that --scheme takes, and back. An unknown name is an InputError.
std::string_view scheme_name(Scheme scheme);
Scheme parse_scheme(std::string_view name);

struct PassageOptions {
  Scheme scheme = Scheme::kAuto;
  /// Up to the horizon; ten equal steps to it if empty.
  std::vector<double> times_h;
  /// Cells are doubled, or paths added, until no probability's error is above this.
  double tolerance = 1e-3;
  /// A fixed effort instead: cells for the three grid schemes, or paths for kMc.
  std::optional<std::size_t> cells;
  std::optional<std::uint64_t> paths;
  /// With `cells`, a step in time other than the scheme's own.
  std::optional<double> step_h;
  /// Also find the least starting charge that keeps the chance at the horizon to this.
  std::optional<double> target;
  /// Also tabulate the chance over all charges and times.
  bool surface = false;
  /// For a grid scheme, max_steps counts updates of one cell in one state. For kMc it counts jumps.
  RunOptions run;
  /// For a fitted farm: its records, whose replay then stands beside the answer.
  std::shared_ptr<const FarmRecords> records;
};

/// The chance of having run empty, with a row for each time and a column for each starting charge.
struct EmptyChances {
  std::vector<double> times_h;
  std::vector<double> initial_wh;
  Rows probability;
  /// An estimate of each one's distance from the truth. For kMc it is the reach of a 95% interval.
  Rows error;
};

struct MinimumCharge {
  /// If even a full store misses the target, these are its capacity.
  double initial_wh = 0;
  double low_wh = 0;
  double high_wh = 0;
  bool target_met = false;
  double probability_when_full = 0;
};

/// The same store, run through the stretches of one horizon that the records have without a gap.
struct PassageReplay {
  /// The stretches overlap, and so many of them would fit end to end.
  std::size_t windows = 0;
  std::size_t separate_windows = 0;
  /// At each of the answer's times.
  std::vector<Estimate> empty_probability;
  /// At the horizon, from the least charge that meets the target in the model.
  std::optional<Estimate> from_minimum;
  /// If false, the result is Status::kUntrusted.
  bool agrees = true;
};

struct Passage {
  Scheme scheme = Scheme::kAuto;  ///< Never kAuto in a result.
  std::size_t states = 0;
  double initial_wh = 0;
  /// Empty if the run was stopped before its first solution.
  std::vector<double> times_h;
  std::vector<double> empty_probability;
  std::vector<double> empty_probability_error;
  std::optional<MinimumCharge> minimum;
  std::optional<EmptyChances> surface;
  /// The effort of the last solution, as far as the scheme has them.
  std::size_t cells = 0;
  double step_h = 0;
  std::uint64_t paths = 0;
  RunReport run;
  std::optional<PassageReplay> replay;
};

Passage passage(const Scenario& scenario, const PassageOptions& options = {});
Sheet to_sheet(const Passage& result, const Scenario& scenario, const PassageOptions& options);

}  // namespace windtail
#pragma GCC visibility pop
