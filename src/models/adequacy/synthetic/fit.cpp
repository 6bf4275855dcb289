// The second half of the fit: how the normals depend on their own past and on each other. Each month is
// fitted by least squares to the correlations of its records and those of its two neighbours.
#include "models/adequacy/synthetic/fit.hpp"

#include <Eigen/Dense>
#include <algorithm>
#include <cmath>

#include "models/adequacy/synthetic/maps.hpp"
#include "models/adequacy/synthetic/normals.hpp"

namespace windtail::synthetic {
namespace {

using OverLags = Eigen::Array<double, kLags.size(), 1>;

struct Correlogram {
  OverLags products = OverLags::Zero();
  OverLags pairs = OverLags::Zero();

  [[nodiscard]] OverLags correlations() const { return products / pairs.max(1); }
  /// The sun has few pairs half a day apart, and those count for less.
  [[nodiscard]] OverLags weights() const { return (2 * pairs / std::max(pairs.maxCoeff(), 1.0)).min(1); }
};
using ByMonth = std::array<Correlogram, 12>;

/// Adds each day's products to its month and the two beside it.
void add_products(const Hourly& records, const Normals& earlier, const Normals& later, ByMonth& months) {
  for (std::size_t first = 0; first < records.hours(); first += 24) {
    Correlogram day;
    for (Eigen::Index i = 0; const std::size_t lag : kLags) {
      if (first + lag + 24 > records.hours()) break;
      const auto sum = [&](const Eigen::ArrayXf& a, const Eigen::ArrayXf& b) {
        return (a.segment<24>(static_cast<Eigen::Index>(first)) *
                b.segment<24>(static_cast<Eigen::Index>(first + lag)))
            .sum();
      };
      day.products[i] = sum(earlier.values, later.values);
      day.pairs[i++] = sum(earlier.is_there, later.is_there);
    }
    for (const std::size_t beside : {11U, 0U, 1U}) {
      Correlogram& month = months.at((month_of(records.hour_of_year(first)) + beside) % 12);
      month.products += day.products;
      month.pairs += day.pairs;
    }
  }
}

OverLags decay(double time_scale_h) {
  return (Eigen::Map<const Eigen::Array<std::size_t, kLags.size(), 1>>(kLags.data()).cast<double>() /
          -time_scale_h)
      .exp();
}

struct TimeScales {
  double fast_h = 0;
  double slow_h = 0;
  double slow_share = 0;

  /// The variance of the process's mean over a span.
  [[nodiscard]] double variance_of_mean(double span_h) const {
    return std::lerp(mean_over(span_h, fast_h).variance, mean_over(span_h, slow_h).variance, slow_share);
  }
};

/// Tries every pair of time scales on a grid. For each, the best share is a linear fit.
TimeScales best_scales(const OverLags& correlations, const OverLags& weights) {
  constexpr int kTried = 40;
  static const auto kScalesTried = [] {
    std::array<std::vector<std::pair<double, OverLags>>, kScales> tried;
    for (double i = 0; i < kTried; ++i) {
      const double fast_h = stored(0.5 * std::pow(24 / 0.5, i / (kTried - 1)));
      const double slow_h = stored(24 * std::pow(1000 / 24.0, i / (kTried - 1)));
      tried[0].emplace_back(fast_h, decay(fast_h));
      tried[1].emplace_back(slow_h, decay(slow_h));
    }
    return tried;
  }();
  double least_error = HUGE_VAL;
  TimeScales best;
  for (const auto& [fast_h, fast] : kScalesTried[0]) {
    for (const auto& [slow_h, slow] : kScalesTried[1]) {
      const OverLags rise = slow - fast;
      const double share = std::clamp(
          (weights * rise * (correlations - fast)).sum() / ((weights * rise.square()).sum() + 1e-12), 0.0,
          1.0);
      const double error = (weights * (fast + share * rise - correlations).square()).sum();
      if (error >= least_error) continue;
      least_error = error;
      best = {fast_h, slow_h, share};
    }
  }
  return best;
}

/// The maps take off each month's own mean, and with it some of the slow weather: with one year of records,
/// all that makes one January differ from another. A first fit tells how much of the variance that was, and
/// it is put back.
void add_month(const Correlogram& measured, double years, ClimateSeries& series) {
  constexpr double kMonthH = kYearHours / 12.0;
  const OverLags correlations = measured.correlations().unaryExpr(&correlation_of_normals);
  const double taken =
      best_scales(correlations, measured.weights()).variance_of_mean(kMonthH) / std::max(years, 1.0);
  const TimeScales scales = best_scales(taken + (1 - taken) * correlations, measured.weights());
  series.fast_h.push_back(scales.fast_h);
  series.slow_h.push_back(scales.slow_h);
  series.slow_share.push_back(stored(scales.slow_share));
}

/// The correlations of the fast noises and of the slow noises of two series, from their symmetric
/// cross-correlation.
Eigen::Vector2d noise_correlations(const Correlogram& measured, const ClimateSeries& one,
                                   const ClimateSeries& other, std::size_t month) {
  constexpr double kMost = 0.7;    // then three series stay short of being tied to each other
  constexpr double kRidge = 1e-3;  // toward 0, for a process that has next to no variance
  const auto shape = [](double one_h, double other_h, double variances) -> OverLags {
    const double a = std::exp(-1 / one_h);
    const double b = std::exp(-1 / other_h);
    return std::sqrt(variances * (1 - a * a) * (1 - b * b)) / (1 - a * b) * (decay(one_h) + decay(other_h)) /
           2;
  };
  Eigen::Matrix<double, kLags.size(), 2> shapes;
  shapes.col(0) = shape(one.fast_h[month], other.fast_h[month],
                        (1 - one.slow_share[month]) * (1 - other.slow_share[month]));
  shapes.col(1) =
      shape(one.slow_h[month], other.slow_h[month], one.slow_share[month] * other.slow_share[month]);
  const Eigen::Matrix<double, 2, kLags.size()> weighted =
      shapes.transpose() * measured.weights().matrix().asDiagonal();
  const Eigen::Matrix2d normal = weighted * shapes + kRidge * Eigen::Matrix2d::Identity();
  return (normal.inverse() * (weighted * measured.correlations().matrix())).cwiseMax(-kMost).cwiseMin(kMost);
}

}  // namespace

Climate fit_climate(const Hourly& records) {
  Climate climate = records.blank;
  climate.years = stored(climate.years);
  climate.fast_correlations = climate.slow_correlations = std::vector(12, std::vector<double>(3));
  std::array<Normals, kKinds> normals;
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    std::optional<ClimateSeries>& series = climate.*kSeries.at(kind);
    if (!series) continue;
    normals.at(kind) = normals_of(fit_maps(records, static_cast<Kind>(kind), *series));
    ByMonth own;
    const Normals bad = bad_side(normals.at(kind), static_cast<Kind>(kind));
    add_products(records, bad, bad, own);
    for (const Correlogram& month : own) add_month(month, climate.years, *series);

    for (std::size_t before = 0; before < kind; ++before) {
      const std::optional<ClimateSeries>& other = climate.*kSeries.at(before);
      if (!other) continue;
      ByMonth across;
      add_products(records, normals.at(kind), normals.at(before), across);
      add_products(records, normals.at(before), normals.at(kind), across);
      for (std::size_t month = 0; month < 12; ++month) {
        const Eigen::Vector2d found = noise_correlations(across.at(month), *series, *other, month);
        climate.fast_correlations[month][pair_of(before, kind)] = stored(found[0]);
        climate.slow_correlations[month][pair_of(before, kind)] = stored(found[1]);
      }
    }
  }
  return climate;
}

}  // namespace windtail::synthetic
