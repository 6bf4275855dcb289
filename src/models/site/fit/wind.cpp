// Fits the wind: components from speed and direction, a map for the speed's law, and the rate of reversion.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/statistics.hpp"
#include "models/site/fit/report.hpp"
#include "plant/curve.hpp"
#include "windtail/fit.hpp"

namespace windtail {
namespace {

using fit::root_between;
using fit::rounded;

/// A record without a direction counts as coming from all sides alike.
void fit_components(const Series& speed, Wind& wind) {
  Pair sum{};
  Pair squares{};
  for (std::size_t i = 0; i < speed.values.size(); ++i) {
    const double angle = speed.direction_deg[i] * std::numbers::pi / 180;
    const Pair toward{-std::sin(angle), -std::cos(angle)};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      sum[axis] += std::isnan(angle) ? 0 : speed.values[i] * toward[axis];
      squares[axis] += std::pow(speed.values[i], 2) * (std::isnan(angle) ? 0.5 : std::pow(toward[axis], 2));
    }
  }
  const auto count = static_cast<double>(speed.values.size());
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const double mean = sum[axis] / count;
    wind.mean_m_s[axis] = rounded(mean);
    wind.std_m_s[axis] = rounded(std::sqrt(std::max(squares[axis] / count - mean * mean, 1e-4)));
  }
}

double modelled_speed(const Wind& wind, double x, double y) {
  return std::hypot(wind.mean_m_s[0] + wind.std_m_s[0] * x, wind.mean_m_s[1] + wind.std_m_s[1] * y);
}

/// Equal deviations and an eastward mean, from the speed's first two moments: Rice's law.
void fit_without_directions(const Series& speed, Wind& wind) {
  const fit::Moments measured = fit::moments(speed.values);
  const double power = std::pow(measured.mean, 2) + std::pow(measured.deviation, 2);
  const auto excess = [&](double steady_share) {
    const double deviation = std::sqrt((1 - steady_share) * power / 2);
    wind.mean_m_s = {rounded(std::sqrt(steady_share * power)), 0};
    wind.std_m_s = {rounded(deviation), rounded(deviation)};
    return fit::planar_law([&](double x, double y) { return modelled_speed(wind, x, y); }).moments.mean -
           measured.mean;
  };
  constexpr double kSteadiest = 0.999;
  // Speeds that vary more than Rayleigh's law allows get no mean; the map supplies the rest.
  if (excess(0) < 0 && excess(kSteadiest) > 0) excess(root_between(excess, 0, kSteadiest));
}

/// The quantile of the modelled speed, by integrating over a disc of that radius.
double speed_quantile(const Wind& wind, double level) {
  const auto below = [&](double speed) {
    constexpr int kStrips = 600;
    const auto cdf = [&](std::size_t axis, double value) {
      return normal_cdf((value - wind.mean_m_s[axis]) / wind.std_m_s[axis]);
    };
    const auto angle = [](double strip) { return std::numbers::pi * (strip / kStrips - 0.5); };
    double mass = 0;
    for (int i = 0; i < kStrips; ++i) {
      const double half_chord = speed * std::cos(angle(i + 0.5));
      mass += (cdf(0, speed * std::sin(angle(i + 1))) - cdf(0, speed * std::sin(angle(i)))) *
              (cdf(1, half_chord) - cdf(1, -half_chord));
    }
    return mass - level;
  };
  return root_between(below, 0,
                      std::hypot(wind.mean_m_s[0], wind.mean_m_s[1]) + 10 * std::ranges::max(wind.std_m_s));
}

/// Pairs of quantiles, as far as ten records lie beyond them. Past those the map keeps its recent slope.
std::vector<Pair> fit_speed_map(const Series& speed, const Wind& wind, FitReport& report) {
  const fit::Quantiles measured(speed.values);
  const double reach = -normal_quantile(std::min(0.15, 10 / static_cast<double>(speed.values.size())));
  std::vector<Pair> map{{0, 0}};
  for (int quarter = -10; quarter <= 4 * reach; ++quarter) {
    const double level = normal_cdf(quarter / 4.0);
    const Pair point{rounded(speed_quantile(wind, level)), rounded(measured.at(level))};
    if (point[0] > map.back()[0]) map.push_back(point);
  }
  const Pair last = map.back();
  const Pair earlier = map[map.size() - std::min<std::size_t>(6, map.size())];
  // A sensor's ceiling must not become a speed that the wind can never pass.
  const double slope = std::max((last[1] - earlier[1]) / (last[0] - earlier[0]), 0.5);
  map.push_back({rounded(2 * last[0]), rounded(last[1] + slope * last[0])});
  report.notes.push_back(
      fmt::format("the records support the speed map up to {:.1f} m/s; beyond that it is a "
                  "straight line of slope {:.2f}",
                  last[1], slope));
  return map;
}

}  // namespace

WindFit fit_wind(const Series& speed, const WindFitOptions& options) {
  WindFit result{.report = fit::begin_report(speed)};
  Wind& wind = result.wind;
  wind.height_m = speed.height_m.value_or(wind.height_m);
  if (!speed.height_m)
    result.report.notes.emplace_back(
        "the file does not give the wind's height, so it is taken as 10 m; --height-m gives the true one");

  const auto directed = static_cast<std::size_t>(
      std::ranges::count_if(speed.direction_deg, [](double d) { return !std::isnan(d); }));
  if (2 * directed > speed.values.size()) {
    fit_components(speed, wind);
    if (directed < speed.values.size()) {
      result.report.notes.push_back(
          fmt::format("{} records with a calm, variable or missing direction count as "
                      "coming from all sides alike",
                      speed.values.size() - directed));
    }
  } else {
    fit_without_directions(speed, wind);
    result.report.notes.emplace_back(
        "there are no directions, so the deviations are equal and the mean points east");
  }
  if (options.speed_map) wind.speed_map_m_s = fit_speed_map(speed, wind, result.report);

  const auto mapped = [&](double modelled) { return plant::mapped_speed(wind.speed_map_m_s, modelled); };
  const fit::PlanarLaw law =
      fit::planar_law([&](double x, double y) { return mapped(modelled_speed(wind, x, y)); });
  wind.reversion_per_h = fit::fit_rate(speed, speed.values, law.persistence, options.horizon_h);

  std::vector<double> normals(160);
  for (std::size_t i = 0; i < normals.size(); ++i)
    normals[i] = normal_quantile((static_cast<double>(i) + 0.5) / static_cast<double>(normals.size()));
  std::vector<double> sample;
  for (const double x : normals) {
    for (const double y : normals) sample.push_back(mapped(modelled_speed(wind, x, y)));
  }
  fit::check_law(
      speed, "m/s", law.moments, [&](double level) { return mapped(speed_quantile(wind, level)); }, sample,
      result.report);
  fit::check_persistence(speed, speed.values, law.persistence, wind.reversion_per_h, result.report);
  return result;
}

}  // namespace windtail
