// The sizes of a climate's tables, its check, and what its series are worth at a given normal.
#pragma once

#include <array>
#include <span>

#include "models/adequacy/synthetic/step.hpp"
#include "windtail/climate.hpp"

namespace windtail::synthetic {

inline constexpr std::size_t kYearHours = 8760;
inline constexpr std::size_t kWeekHours = 168;
/// Of a row of quantiles, over the reach of a Year's map.
inline constexpr std::size_t kQuantiles = 33;

/// In the order of Kind.
inline constexpr std::array kSeries{&Climate::wind, &Climate::solar, &Climate::demand};
inline constexpr std::array kSeriesNames{"wind", "solar", "demand"};

/// The place of a pair of kinds in a row of correlations.
inline std::size_t pair_of(std::size_t first, std::size_t second) { return first + second - 1; }

/// From 0, for an hour of the year.
std::size_t month_of(std::size_t hour);
/// The row of quantiles for an hour of the year.
inline std::size_t cell_of(std::size_t hour) { return 24 * month_of(hour) + hour % 24; }

/// The normal at one of so many evenly spaced nodes.
inline double normal_at(std::size_t node, std::size_t nodes) {
  return Year::kMapReach * (2 * static_cast<double>(node) / static_cast<double>(nodes - 1) - 1);
}
/// Between such nodes, and held beyond them.
double value_at(std::span<const double> nodes, double normal);

/// The mean of such a function under a normal law.
double mean_under_normal(std::span<const double> nodes, double mean, double deviation);

/// The mean of a standard Ornstein-Uhlenbeck process over a span.
struct SpanMean {
  double kept;  ///< What is expected of it, for each unit of the process at the start.
  double variance;
};
SpanMean mean_over(double span_h, double time_scale_h);

/// Throws an InputError that names the key at fault.
void check(const Climate& climate);

}  // namespace windtail::synthetic
