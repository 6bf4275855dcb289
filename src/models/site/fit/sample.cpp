// Statistics of measured series.
#include "models/site/fit/sample.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "core/require.hpp"
#include "windtail/error.hpp"

namespace windtail::fit {

void RunningMoments::add(double value) {
  if (std::isnan(value)) return;
  const double change = value - mean_;
  mean_ += change / ++count_;
  squares_ += change * (value - mean_);
}

Moments RunningMoments::result() const { return {mean_, count_ > 0 ? std::sqrt(squares_ / count_) : 0}; }

Moments moments(std::span<const double> values) {
  RunningMoments running;
  for (const double value : values) running.add(value);
  return running.result();
}

void require_sound(const Series& series) {
  const std::size_t count = series.values.size();
  if (count == 0 || series.time_s.size() != count || series.step_s <= 0 ||
      (!series.direction_deg.empty() && series.direction_deg.size() != count) ||
      std::ranges::adjacent_find(series.time_s, std::greater_equal{}) != series.time_s.end() ||
      !std::ranges::all_of(series.values, [](double value) { return std::isfinite(value); })) {
    throw InputError({series.file}, series.column,
                     "a series needs a step, and a finite value for each of its rising times");
  }
}

void require_fittable(const Series& series) {
  constexpr std::size_t kLeastRecords = 48;
  const auto fail = [&](const std::string& cause) { throw InputError({series.file}, series.column, cause); };
  if (series.values.size() < kLeastRecords)
    fail(fmt::format("too few records for a fit: {}, and it needs {}", series.values.size(), kLeastRecords));
  require_sound(series);
  const auto [least, most] = std::ranges::minmax(series.values);
  if (least == most) fail(fmt::format("the series is constant at {:g}, so there is nothing to fit", least));
}

Quantiles::Quantiles(std::vector<double> values) : sorted_(std::move(values)) { std::ranges::sort(sorted_); }

double Quantiles::at(double level) const {
  const double rank = level * static_cast<double>(sorted_.size());
  const double value = sorted_[std::min(static_cast<std::size_t>(rank), sorted_.size() - 1)];
  const auto [first, last] = std::ranges::equal_range(sorted_, value);
  // A value that a fifth of the records have, such as the zero of night, is exact.
  if (first == sorted_.begin() && 5 * (last - first) > std::ssize(sorted_)) return value;
  const double low = first == sorted_.begin() ? value : (value + *(first - 1)) / 2;
  const double high = last == sorted_.end() ? value : (value + *last) / 2;
  return std::lerp(low, high,
                   (rank - static_cast<double>(first - sorted_.begin())) / static_cast<double>(last - first));
}

std::vector<Lag> autocorrelation(const Series& series, std::span<const double> values,
                                 std::span<const double> hours) {
  constexpr double kLeastPairs = 20;
  const Moments all = moments(values);
  const auto step = static_cast<double>(series.step_s);
  const std::int64_t slack = series.step_s / 4;  // loggers' clocks jitter
  std::vector<Lag> lags;
  for (const double wanted : hours) {
    const std::int64_t lag_s = std::llround(wanted * 3600 / step) * series.step_s;
    double pairs = 0;
    double product = 0;
    double square = 0;
    for (std::size_t i = 0, j = 0; i < values.size() && lag_s > 0; ++i) {
      while (j + 1 < values.size() && series.time_s[j] < series.time_s[i] + lag_s - slack) ++j;
      const double a = values[i] - all.mean;
      const double b = values[j] - all.mean;
      if (std::abs(series.time_s[j] - series.time_s[i] - lag_s) > slack || std::isnan(a * b)) continue;
      ++pairs;
      product += a * b;
      square += (a * a + b * b) / 2;
    }
    if (pairs >= kLeastPairs && square > 0)
      lags.push_back({static_cast<double>(lag_s) / 3600, product / square});
  }
  return lags;
}

std::vector<double> lags_within(const Series& series, double horizon_h) {
  constexpr int kMostLags = 48;
  require_positive("horizon-h", horizon_h, 1e4);
  const double step_h = static_cast<double>(series.step_s) / 3600;
  // Lags beyond a quarter of the records say more about chance than about the process.
  const double steps = std::min(2 * horizon_h / step_h, static_cast<double>(series.values.size()) / 4);
  const double stride = std::max(1.0, std::floor(steps / kMostLags));
  std::vector<double> hours;
  for (int i = 1; i == 1 || i * stride <= steps; ++i) hours.push_back(i * stride * step_h);
  return hours;
}

}  // namespace windtail::fit
