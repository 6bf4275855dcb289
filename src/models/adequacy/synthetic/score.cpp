// The first-order reliability method of Hasofer and Lind.
//
// Over a horizon, each series' normal has a mean u. Given the state, that is itself normal, about a mean that
// is linear in the state. The energy that the store must give is a function of the three u. The design point
// is the likeliest u that drains a given charge, and β its distance in standard deviations. A state moves β
// by the projection of its own means on that point. The score is minus the least β over some horizons.
#include "models/adequacy/synthetic/score.hpp"

#include <algorithm>
#include <cmath>

namespace windtail::synthetic {
namespace {

/// The means u that are tried reach this far. Maps are constant beyond 4.
constexpr double kMostMean = 5;
constexpr int kMeansTried = 201;

/// One series over one horizon.
struct Window {
  /// The mean u for each unit of the fast process and of the slow one now.
  std::array<double, kScales> carried{};
  double variance = 1;  ///< Of u, given those.
  /// What it adds to the deficit at each u that is tried.
  std::vector<double> deficit_w = std::vector<double>(kMeansTried);
};

double mean_tried(std::size_t index) {
  return kMostMean * (2 * static_cast<double>(index) / (kMeansTried - 1) - 1);
}

Window window_of(const YearModel& model, std::size_t kind, std::size_t month, double horizon_h) {
  const ClimateSeries& series = (model.climate().*kSeries.at(kind)).value();
  Window window{.variance = 0};
  double whole_variance = 0;
  for (const std::size_t scale : {0U, 1U}) {
    const double share = scale == 1 ? series.slow_share[month] : 1 - series.slow_share[month];
    const auto [kept, of_mean] = mean_over(horizon_h, (scale == 1 ? series.slow_h : series.fast_h)[month]);
    window.carried.at(scale) = std::sqrt(share) * kept;
    window.variance += share * (of_mean - kept * kept);
    whole_variance += share * of_mean;
  }
  const std::vector<double> powers_w = model.month_powers_w(kind, month);
  for (std::size_t i = 0; i < window.deficit_w.size(); ++i)
    window.deficit_w[i] =
        (kind == kDemand ? 1 : -1) *
        mean_under_normal(powers_w, mean_tried(i), std::sqrt(std::max(1 - whole_variance, 0.0)));
  return window;
}

struct DesignPoint {
  double deficit_w = 0;
  double distance = 0;  ///< β, which is negative where ordinary weather has a larger deficit.
  std::array<double, kKinds> means{};
};

/// By Lagrange's rule: at a price for a watt of deficit, each series takes the u with the best gain less u² /
/// 2 variance.
DesignPoint point_at_price(const std::array<Window, kKinds>& windows, double price, double steady_deficit_w) {
  DesignPoint point{steady_deficit_w};
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    const Window& window = windows.at(kind);
    const auto cost = [&](std::size_t i) {
      return std::pow(mean_tried(i), 2) / (2 * window.variance) - price * window.deficit_w[i];
    };
    const std::size_t best =
        std::ranges::min(std::views::iota(std::size_t{0}, window.deficit_w.size()), {}, cost);
    point.means.at(kind) = mean_tried(best);
    point.deficit_w += window.deficit_w[best];
    point.distance += std::pow(mean_tried(best), 2) / window.variance;
  }
  point.distance = std::copysign(std::sqrt(point.distance), price);
  return point;
}

/// From the points in the order of their deficits. One that no weather brings gets ever further away.
double distance_to(const std::vector<DesignPoint>& points, double deficit_w, double scale_w) {
  const auto above = std::ranges::lower_bound(points, deficit_w, {}, &DesignPoint::deficit_w);
  if (above == points.begin()) return above->distance;
  const DesignPoint& below = above[-1];
  if (above == points.end())
    return std::max(below.distance, 8.0) + 20 * std::log1p((deficit_w - below.deficit_w) / scale_w);
  return std::lerp(below.distance, above->distance,
                   (deficit_w - below.deficit_w) / (above->deficit_w - below.deficit_w));
}

void fill_row(const YearModel& model, const Year& year, std::size_t month, double horizon_h, double scale_w,
              float* row) {
  std::array<Window, kKinds> windows;
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    if (year.has[kind]) windows.at(kind) = window_of(model, kind, month, horizon_h);
  }
  std::vector<DesignPoint> points;
  constexpr int kPricesEachWay = 40;
  for (int i = -kPricesEachWay; i <= kPricesEachWay; ++i)
    points.push_back(
        point_at_price(windows, std::sinh(0.25 * i) / scale_w, -year.steady_w - year.plant.backup_w));

  const BatteryModel<float>& battery = year.plant.battery;
  for (int node = 0; node <= Year::kChargeNodes; ++node) {
    const double drawn_w =
        std::min<double>(battery.capacity * static_cast<double>(node) / (Year::kChargeNodes - 1) / horizon_h,
                         battery.discharge_power_w);
    row[Year::kSources + node] =
        static_cast<float>(distance_to(points, drawn_w * battery.discharge_efficiency, scale_w));
  }
  // One direction serves all charges: that of a point as far away as the levels of splitting usually are.
  constexpr double kUsualDistance = 2.5;
  const DesignPoint usual = std::ranges::min(
      points, {}, [](const DesignPoint& point) { return std::abs(point.distance - kUsualDistance); });
  for (std::size_t source = 0; source < Year::kSources && usual.distance > 0; ++source) {
    const Window& window = windows.at(source / kScales);
    row[source] = static_cast<float>(-usual.means.at(source / kScales) / (window.variance * usual.distance) *
                                     window.carried.at(source % kScales));
  }
}

}  // namespace

std::vector<float> score_rows(const YearModel& model, Year& year) {
  static_assert(Year::kSources + Year::kChargeNodes + 1 <= 1 << Year::kRowBits);
  const double capacity = year.plant.battery.capacity;
  const double scale_w = std::max(1000 * std::abs(model.coverage(1).demand_kwh), 1e-3);
  year.nodes_per_charge = capacity > 1e-6 ? static_cast<float>((Year::kChargeNodes - 1) / capacity) : 0;
  // From a block of steps to a few times as long as the store lasts.
  const double longest_h = std::clamp(4 * capacity / scale_w, 48.0, model.year_h() / 2);
  std::vector<float> rows(std::size_t{12} << (Year::kRowBits + Year::kHorizonBits));
  for (std::size_t horizon = 0; horizon < Year::kHorizons; ++horizon) {
    const double horizon_h =
        lanes::kBlockSteps *
        std::pow(longest_h / lanes::kBlockSteps, static_cast<double>(horizon) / (Year::kHorizons - 1));
    year.horizons[horizon] = static_cast<float>(horizon_h);
    for (std::size_t month = 0; month < 12; ++month)
      fill_row(model, year, month, horizon_h, scale_w,
               &rows[((month << Year::kHorizonBits) + horizon) << Year::kRowBits]);
  }
  return rows;
}

}  // namespace windtail::synthetic
