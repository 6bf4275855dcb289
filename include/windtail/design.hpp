// Which is the cheapest plant that is reliable enough?
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "windtail/adequacy.hpp"
#include "windtail/metric.hpp"

#pragma GCC visibility push(default)
namespace windtail {

inline constexpr std::size_t kMaxChoices = 6;
inline constexpr std::size_t kMaxTargets = 20;

/// A key that sizes a part, and its range in the key's own unit.
struct Choice {
  std::string key;
  double from = 0;
  double to = 0;
  /// It takes only `from` and whole steps above that. If absent, it is 1 for a number of turbines or of
  /// generators, and any other key is continuous.
  std::optional<double> step;
};

/// From "table.key=from:to" or "table.key=from:to:step".
Choice parse_choice(const std::string& text);

struct DesignOptions {
  std::vector<Choice> choose;
  Metric metric = Metric::kShortfallTimeFraction;
  /// The metric must be at most the first. Any others show the price of reliability. With a price for energy
  /// unserved there need be none.
  std::vector<double> targets;
  /// Its rel_error (0.02) or its paths are those with which the winner is judged. Its budgets hold for the
  /// whole search.
  AdequacyOptions adequacy;
};

struct PlantDesign {
  /// One for each choice.
  std::vector<double> values;
  double cost_per_year = 0;
  Estimate metric;
};

struct CheapestPlant {
  std::optional<double> target;
  /// If not, the plant is the one that comes nearest.
  bool target_met = false;
  PlantDesign plant;
};

struct Designing {
  /// One for each target, or one if there is none. The first is the winner.
  std::vector<CheapestPlant> points;
  /// The winner, and all its figures. Simulated ones are of years that the search has not seen.
  Scenario scenario;
  Adequacy adequacy;
  /// By how much the winner's cost rose, so that it would meet the target in those years too.
  double enlarged_fraction = 0;
  /// A few plants unlike the winner that meet its target for at most 2% more, by rising cost.
  std::vector<PlantDesign> alternatives;
  std::uint64_t plants_tried = 0;
  RunReport run;
};

/// The scenario must have costs. What it has for the chosen keys plays no part.
Designing design(const Scenario& scenario, const DesignOptions& options);
/// The same, where the files need not give the chosen keys at all.
Designing design(const ScenarioSource& source, const DesignOptions& options);

Sheet to_sheet(const Designing& result, const DesignOptions& options);
/// The winner as a whole scenario file. It names its records as seen from the folder in which it is to be.
std::string to_toml(const Designing& result, const std::filesystem::path& folder = ".");

}  // namespace windtail
#pragma GCC visibility pop
