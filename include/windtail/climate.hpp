// A seasonal model of wind, sun and demand, from which years are simulated. docs/years.md explains it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace windtail {

/// A series is a map of a standard normal process, which is the sum of a fast and a slow Ornstein-Uhlenbeck
/// process.
struct ClimateSeries {
  /// As in Series.
  bool is_power = false;
  double peak = 1000;
  std::optional<double> height_m;
  /// A row for each hour of the day in January, then in February and so on. It has the values at the normals
  /// from -4 to 4, a quarter apart.
  std::vector<std::vector<double>> quantiles;
  /// For the sun: what those are multiplied by, in each of a year's 8,760 hours.
  std::vector<double> envelope;
  /// For the demand: what is added to them in each hour of the week from Monday, and the least that results.
  std::vector<double> weekly;
  double least = 0;
  /// For each month: the two time scales, and the slow one's share of the variance.
  std::vector<double> fast_h;
  std::vector<double> slow_h;
  std::vector<double> slow_share;
};

struct Climate {
  /// Those of which a year consists, from 1 to 12.
  std::vector<int> months;
  /// How many years the records amounted to.
  double years = 0;
  std::optional<ClimateSeries> wind;
  std::optional<ClimateSeries> solar;
  std::optional<ClimateSeries> demand;
  /// For each month, between the noises of wind and sun, of wind and demand, and of sun and demand.
  std::vector<std::vector<double>> fast_correlations;
  std::vector<std::vector<double>> slow_correlations;
};

/// As a file of format 1, and back. A scenario names such a file as records.fit.
std::string to_toml(const Climate& climate);
Climate read_climate(const std::filesystem::path& file);

}  // namespace windtail
#pragma GCC visibility pop
