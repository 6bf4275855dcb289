// Builds the potential's Euler step, proves it stable, and tabulates its stationary law.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "core/require.hpp"
#include "core/statistics.hpp"
#include "models/site/parts.hpp"

namespace windtail::site {
namespace {

/// Highest power first.
using Polynomial = std::vector<double>;

constexpr double kFarthest = 1e6;

double evaluate(const Polynomial& polynomial, double x) {
  return std::accumulate(polynomial.begin(), polynomial.end(), 0.0,
                         [x](double sum, double c) { return sum * x + c; });
}

Polynomial derivative(Polynomial polynomial) {
  polynomial.pop_back();
  for (std::size_t i = 0; i < polynomial.size(); ++i)
    polynomial[i] *= static_cast<double>(polynomial.size() - i);
  return polynomial;
}

void check(const PotentialDemand& demand) {
  const Polynomial& v = demand.potential;
  if (v.size() < 3 || v.size() > PotentialModel::kTerms + 1 || v.size() % 2 == 0 || v.front() <= 0) {
    refuse("demand.potential",
           "must rise on both sides: give an even degree from 2 to 12, highest power first, with a first "
           "coefficient above 0");
  }
}

constexpr int kGridCells = 16384;

/// exp(-2V) at the centres of equal cells, as a share of its peak.
std::vector<double> density_over(const Polynomial& potential, Interval range) {
  std::vector<double> density(kGridCells);
  for (std::size_t i = 0; i < density.size(); ++i) {
    density[i] =
        evaluate(potential, std::lerp(range.low, range.high, (static_cast<double>(i) + 0.5) / kGridCells));
  }
  const double least = std::ranges::min(density);
  for (double& value : density) value = std::exp(-2 * (value - least));
  return density;
}

/// Where the stationary law has its mass: zooms in from afar until the support fills the range.
Interval support(const Polynomial& potential) {
  Interval range{-kFarthest, kFarthest};
  for (int zoom = 0; zoom < 5; ++zoom) {
    const std::vector<double> density = density_over(potential, range);
    const auto matters = [](double value) { return value > 1e-20; };
    const auto before = static_cast<double>(std::ranges::find_if(density, matters) - density.begin());
    const auto after =
        static_cast<double>(std::find_if(density.rbegin(), density.rend(), matters) - density.rbegin());
    const double cell = (range.high - range.low) / kGridCells;
    range = {range.low + (before - 1) * cell, range.high - (after - 1) * cell};
  }
  return range;
}

/// The stationary law's quantile at each node of a table over a standard normal.
std::vector<float> stationary_starts(const Polynomial& potential) {
  const Interval range = support(potential);
  std::vector<double> density = density_over(potential, range);
  std::vector<float> starts(kTableNodes);
  const std::size_t middle = starts.size() / 2 - 1;
  for (const bool upper : {false, true}) {  // each tail is summed from its own end, to keep its digits
    std::vector<double> tail(density.size() + 1);
    std::partial_sum(density.begin(), density.end(), tail.begin() + 1);
    for (std::size_t away = 0; away <= middle; ++away) {
      const double mass = normal_cdf(-static_cast<double>(away) / kNodesPerUnit) * tail.back();
      const auto above = std::ranges::upper_bound(tail, mass);
      const double cells =
          static_cast<double>(above - tail.begin()) - (*above - mass) / (*above - *(above - 1));
      const double share = upper ? 1 - cells / kGridCells : cells / kGridCells;
      starts[upper ? middle + away : middle - away] =
          static_cast<float>(std::lerp(range.low, range.high, share));
    }
    std::ranges::reverse(density);
  }
  starts.back() = starts[starts.size() - 2];
  return starts;
}

/// Grows an interval until no step, however large its noise, leaves it. Nothing if it never settles.
std::optional<Interval> settle(const Polynomial& slope, double step, Interval bounds) {
  constexpr int kSamples = 200;
  const double reach = kLargestNormal * std::sqrt(step);
  while (bounds.high - bounds.low < 10 * kFarthest) {
    Interval next = bounds;
    for (int i = 0; i <= kSamples; ++i) {
      const double x = std::lerp(bounds.low, bounds.high, static_cast<double>(i) / kSamples);
      const double moved = x - step * evaluate(slope, x);
      next = {std::min(next.low, moved - reach), std::max(next.high, moved + reach)};
    }
    if (next.low == bounds.low && next.high == bounds.high) return bounds;
    const double spare = 0.002 * (next.high - next.low);  // so that it ends in few rounds either way
    bounds = {next.low - (next.low < bounds.low ? spare : 0),
              next.high + (next.high > bounds.high ? spare : 0)};
  }
  return {};
}

[[noreturn]] void refuse_step(const Polynomial& slope, double step_h, double relaxation_h, Interval starts) {
  for (double decade = std::pow(10, std::ceil(std::log10(step_h))); decade > 1e-7; decade /= 10) {
    for (const double shorter : {decade, decade / 2, decade / 5}) {
      if (shorter >= step_h || !settle(slope, shorter / relaxation_h, starts)) continue;
      refuse("time.step_h", fmt::format("{:g} is too long for this demand's potential and start: the Euler "
                                        "step would blow up. {:g} works",
                                        step_h, shorter));
    }
  }
  refuse("demand.potential", "no time.step_h keeps it stable; check center_w, scale_w and initial_w");
}

}  // namespace

BuiltPotential build_potential(const PotentialDemand& demand, double step_h, TablePool& tables) {
  check(demand);
  const std::vector<float> starts =
      demand.initial_w
          ? std::vector(kTableNodes,
                        static_cast<float>((*demand.initial_w - demand.center_w) / demand.scale_w))
          : stationary_starts(demand.potential);
  const Polynomial slope = derivative(demand.potential);
  const double step = step_h / demand.relaxation_h;
  const Interval start_range{starts.front(), starts.back()};
  const auto bounds = std::abs(starts.front()) < kFarthest ? settle(slope, step, start_range) : std::nullopt;
  if (!bounds) refuse_step(slope, step_h, demand.relaxation_h, start_range);

  PotentialModel model{.many_terms = slope.size() > PotentialModel::kUsualTerms,
                       .noise = static_cast<float>(std::sqrt(step)),
                       .center_w = static_cast<float>(demand.center_w),
                       .scale_w = static_cast<float>(demand.scale_w),
                       .start_table = tables.add(starts)};
  std::transform(slope.rbegin(), slope.rend(), model.drift,
                 [&](double c) { return static_cast<float>(-step * c); });
  return {model, *bounds};
}

}  // namespace windtail::site
