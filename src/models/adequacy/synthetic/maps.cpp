// A Gaussian copula with measured margins: a record's normal is that of its rank among those of its month and
// hour.
#include "models/adequacy/synthetic/maps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/calendar.hpp"
#include "core/require.hpp"
#include "core/statistics.hpp"

namespace windtail::synthetic {
namespace {

using Indices = std::vector<std::uint32_t>;

/// The records of each month and hour.
std::vector<Indices> cells_of(const Hourly& records, const std::vector<float>& values) {
  std::vector<Indices> cells(std::size_t{kCells});
  for (std::uint32_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i])) cells[cell_of(records.hour_of_year(i))].push_back(i);
  }
  return cells;
}

void require_every_month(const std::vector<Indices>& cells, const std::vector<int>& months) {
  constexpr std::size_t kLeastDays = 10;
  std::vector<std::string> lacking;
  std::vector<int> present;
  for (const int month : months) {
    const auto hours = std::span(cells).subspan(static_cast<std::size_t>(month - 1) * 24, 24);
    if (std::ranges::all_of(hours, [](const Indices& cell) { return cell.size() >= kLeastDays; })) {
      present.push_back(month);
    } else {
      lacking.emplace_back(month_name(month));
    }
  }
  if (lacking.empty()) return;
  refuse("records",
         fmt::format("have under {} days of {}, and synthetic years need every month{}", kLeastDays,
                     fmt::join(lacking, ", "),
                     present.empty() ? ""
                                     : fmt::format("; records.months = [{}] makes a year of the others",
                                                   fmt::join(present, ", "))));
}

/// For each hour of the year, the 95% quantile of that hour in the three weeks around it, smoothed over two
/// more. It is 0 wherever that quantile is, so night stays night.
std::vector<double> envelope_of(const Hourly& records, const std::vector<float>& values) {
  constexpr std::size_t kNearDays = 10;
  constexpr std::size_t kSmoothedDays = 7;
  const auto shifted = [](std::size_t hour, std::size_t day, std::size_t reach) {
    return (hour + kYearHours + 24 * day - 24 * reach) % kYearHours;
  };
  std::vector<double> rough(kYearHours, NAN);
  std::vector<float> near;
  for (std::size_t hour = 0; hour < kYearHours; ++hour) {
    near.clear();
    for (std::size_t day = 0; day <= 2 * kNearDays; ++day) {
      for (std::size_t i = (shifted(hour, day, kNearDays) + kYearHours - records.first_hour) % kYearHours;
           i < values.size(); i += kYearHours) {
        if (!std::isnan(values[i])) near.push_back(values[i]);
      }
    }
    if (near.empty()) continue;
    const auto high = near.begin() + std::ssize(near) * 19 / 20;
    std::ranges::nth_element(near, high);
    rough[hour] = std::max(*high, 0.0F);
  }
  std::vector<double> envelope(kYearHours);
  for (std::size_t hour = 0; hour < kYearHours; ++hour) {
    double sum = 0;
    double count = 0;
    // Where the records have a gap of weeks, the nearest days that they do have stand in.
    for (std::size_t reach = kSmoothedDays; count == 0 && rough[hour] != 0 && reach < 365; reach *= 2) {
      for (std::size_t day = 0; day <= 2 * reach; ++day) {
        if (const double other = rough[shifted(hour, day, reach)]; !std::isnan(other)) {
          sum += other;
          ++count;
        }
      }
    }
    envelope[hour] = count > 0 ? stored(sum / count) : 0;
  }
  return envelope;
}

/// Divides the sun by its envelope. Night becomes a gap.
void take_envelope(const Hourly& records, std::vector<float>& values, ClimateSeries& series) {
  constexpr float kMostRatio = 2;  // at dawn both are tiny, and their ratio may be anything
  series.envelope = envelope_of(records, values);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto envelope = static_cast<float>(series.envelope[records.hour_of_year(i)]);
    values[i] = envelope > 0 ? std::clamp(values[i] / envelope, 0.0F, kMostRatio) : NAN;
  }
}

std::vector<float> cell_means(const std::vector<Indices>& cells, const std::vector<float>& values) {
  std::vector<float> means;
  for (const Indices& cell : cells) {
    double sum = 0;
    for (const std::uint32_t i : cell) sum += values[i];
    means.push_back(static_cast<float>(sum / std::max(static_cast<double>(cell.size()), 1.0)));
  }
  return means;
}

/// Takes off the demand what each hour of the week adds to the mean of its month and hour.
void take_week(const Hourly& records, const std::vector<float>& means, std::vector<float>& values,
               ClimateSeries& series) {
  const auto hour_of_week = [&](std::size_t i) {
    return std::size_t{24} * records.weekdays[i / 24] + i % 24;
  };
  series.weekly.assign(kWeekHours, 0);
  std::vector<double> counts(kWeekHours);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) continue;
    double& mean = series.weekly[hour_of_week(i)];
    mean += (values[i] - means[cell_of(records.hour_of_year(i))] - mean) / ++counts[hour_of_week(i)];
  }
  std::ranges::transform(series.weekly, series.weekly.begin(), stored);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] -= static_cast<float>(series.weekly[hour_of_week(i)]);
}

struct Ranked {
  float value;
  /// Equal values rank by the hours around them, which keeps a calm in one piece.
  float neighbours;
  std::uint32_t index;
  bool is_own;

  auto operator<=>(const Ranked&) const = default;  // NOLINT(modernize-use-nullptr): a fault of the check
};

float mean_around(const std::vector<float>& values, std::size_t index) {
  float sum = 0;
  float count = 0;
  for (std::size_t i = index - std::min<std::size_t>(index, 2); i < std::min(index + 3, values.size()); ++i) {
    if (std::isnan(values[i])) continue;
    sum += values[i];
    ++count;
  }
  return sum / count;
}

/// Speeds are often rounded to whole m/s or knots. Each run of equal ones is spread evenly, halfway to the
/// nearer other.
void spread_rounded(std::vector<double>& sorted) {
  const std::vector<double> given = sorted;
  for (std::size_t first = 0, end = 0; first < given.size(); first = end) {
    end = static_cast<std::size_t>(std::ranges::upper_bound(given, given[first]) - given.begin());
    const double gap = std::min(first > 0 ? given[first] - given[first - 1] : HUGE_VAL,
                                end < given.size() ? given[end] - given[first] : HUGE_VAL);
    if (std::isinf(gap)) return;
    const double half = std::min(gap, 1.0) / 2;
    for (std::size_t i = first; i < end; ++i)
      sorted[i] = std::lerp(std::max(given[first] - half, 0.0), given[first] + half,
                            (static_cast<double>(i - first) + 0.5) / static_cast<double>(end - first));
  }
}

/// Beyond the records, each tail goes on in a straight line with its slope over the last deviation, within
/// the bounds.
std::vector<double> quantiles_of(const std::vector<double>& sorted, double least, double most) {
  std::vector<double> row(kQuantiles);
  if (sorted.empty()) return row;
  const auto count = static_cast<double>(sorted.size());
  const auto measured = [&](double normal) {
    const double position = std::clamp(normal_cdf(normal) * count - 0.5, 0.0, count - 1);
    const auto below = static_cast<std::size_t>(position);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                     position - static_cast<double>(below));
  };
  const double edge = -normal_quantile(0.5 / count);
  for (std::size_t node = 0; node < kQuantiles; ++node) {
    const double normal = normal_at(node, kQuantiles);
    const double inside = std::clamp(normal, -edge, edge);
    const double slope = std::abs(measured(inside) - measured(inside - std::copysign(1, normal)));
    row[node] = stored(std::clamp(measured(inside) + slope * (normal - inside), least, most));
  }
  return row;
}

}  // namespace

double stored(double value) {
  if (std::abs(value) < 1e-30) return 0;
  const double exponent = 4 - std::floor(std::log10(std::abs(value)));
  const double scale = std::pow(10, std::abs(exponent));
  return exponent > 0 ? std::round(value * scale) / scale : std::round(value / scale) * scale;
}

std::vector<float> fit_maps(const Hourly& records, Kind kind, ClimateSeries& series) {
  std::vector<float> values = records.values.at(static_cast<std::size_t>(kind));
  std::vector<Indices> cells = cells_of(records, values);
  require_every_month(cells, records.blank.months);
  const bool is_speed = kind == kWind && !series.is_power;
  const auto extreme = [&](float sign) {
    return sign * std::accumulate(values.begin(), values.end(), -HUGE_VALF,
                                  [=](float most, float value) { return std::max(most, sign * value); });
  };
  series.least = kind == kSun || is_speed ? 0 : stored(extreme(-1));
  std::vector<float> shifts(cells.size());
  if (kind == kSun) {
    take_envelope(records, values, series);
    cells = cells_of(records, values);
  } else if (kind == kDemand) {
    shifts = cell_means(cells, values);
    take_week(records, shifts, values, series);
  }
  const double least = kind == kDemand ? -HUGE_VAL : series.least;
  // A power curve and a clear sky set an upper bound. A speed and a demand have none.
  const double most = kind == kDemand || is_speed ? HUGE_VAL : std::max<double>(extreme(1), least);

  std::vector<float> normals(values.size(), NAN);
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    // With few years, the hours on either side help out. A demand's are moved to this hour's mean.
    const std::size_t reach = cells[cell].empty() ? 0 : std::min<std::size_t>(200 / cells[cell].size(), 2);
    std::vector<Ranked> sample;
    for (std::size_t away = 0; away <= 2 * reach; ++away) {
      const std::size_t other = cell - cell % 24 + (cell + 24 + away - reach) % 24;
      for (const std::uint32_t i : cells[other])
        sample.push_back(
            {values[i] + (shifts[cell] - shifts[other]), mean_around(values, i), i, other == cell});
    }
    std::sort(sample.begin(), sample.end());
    std::vector<double> sorted;
    for (const Ranked& each : sample) {
      if (each.is_own)
        normals[each.index] = static_cast<float>(
            normal_quantile((static_cast<double>(sorted.size()) + 0.5) / static_cast<double>(sample.size())));
      sorted.push_back(each.value);
    }
    if (is_speed) spread_rounded(sorted);
    series.quantiles.push_back(quantiles_of(sorted, least, most));
  }
  if (kind != kSun) return normals;
  // Twilight says little about the sky.
  const double twilight = 0.05 * std::ranges::max(series.envelope);
  for (std::size_t i = 0; i < normals.size(); ++i) {
    if (series.envelope[records.hour_of_year(i)] < twilight) normals[i] = NAN;
  }
  return normals;
}

}  // namespace windtail::synthetic
