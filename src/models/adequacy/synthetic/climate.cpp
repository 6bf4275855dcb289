// A climate's keys, its file and its check.
#include "models/adequacy/synthetic/climate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/calendar.hpp"
#include "core/require.hpp"
#include "core/statistics.hpp"
#include "scenario/table.hpp"
#include "scenario/toml_writer.hpp"

namespace windtail {
namespace synthetic {
namespace {

using namespace scenario;

Keys series_keys(ClimateSeries& series) {
  constexpr double kMost = 1e13;
  return {
      required("is_power", &series.is_power, "Whether it is in W, and not in m/s or W/m²"),
      required("peak", &series.peak, "For the sun, the value at which panels give their peak power")
          .between(0, kMost),
      optional("height_m", &series.height_m, "The height of a speed").between(0.1, 1000),
      required("fast_h", &series.fast_h, "By month: the fast time scale").between(0.01, 1e5),
      required("slow_h", &series.slow_h, "By month: the slow time scale").between(0.01, 1e5),
      required("slow_share", &series.slow_share, "By month: the slow one's share of the variance")
          .between(0, 1),
      required("least", &series.least, "The least value").between(-kMost, kMost),
      optional("weekly", &series.weekly, "What is added in each hour of the week, from Monday")
          .between(-kMost, kMost),
      optional("envelope", &series.envelope, "The factor in each hour of the year").between(0, kMost),
      required("quantiles", &series.quantiles, "By month and hour: the values at the normals from -4 to 4")
          .between(-kMost, kMost)};
}

Keys climate_keys(Climate& climate) {
  return {custom("format", "", "The version of this kind of file")
              .reading([](const EntryReader& given) { check_format(given.entry()); })
              .getting([] { return 1; })
              .needed(),
          required("months", &climate.months, "The months of which a year consists").between(1, 12),
          required("years", &climate.years, "The length of the records").between(0, 1e5),
          required("fast_correlations", &climate.fast_correlations,
                   "By month: wind and sun, wind and demand, sun and demand")
              .between(-1, 1),
          required("slow_correlations", &climate.slow_correlations, "The same for the slow processes")
              .between(-1, 1),
          table("wind", &climate.wind, series_keys),
          table("solar", &climate.solar, series_keys),
          table("demand", &climate.demand, series_keys)};
}

void require_size(const std::string& key, std::size_t size, std::size_t wanted) {
  if (size != wanted) refuse(key, fmt::format("needs {} entries, not {}", wanted, size));
}

void require_rows(const std::string& key, const std::vector<std::vector<double>>& rows, std::size_t count,
                  std::size_t size) {
  require_size(key, rows.size(), count);
  for (const std::vector<double>& row : rows) require_size(key, row.size(), size);
}

}  // namespace

std::size_t month_of(std::size_t hour) {
  static const auto kOfDay = [] {
    std::vector<std::size_t> months;
    for (int month = 1; month <= 12; ++month)
      months.insert(months.end(), static_cast<std::size_t>(days_in_month(month)),
                    static_cast<std::size_t>(month - 1));
    return months;
  }();
  return kOfDay[hour / 24];
}

double value_at(std::span<const double> nodes, double normal) {
  const auto last = static_cast<double>(nodes.size() - 1);
  const double position = std::clamp((normal / Year::kMapReach + 1) / 2 * last, 0.0, last);
  const std::size_t below = std::min(static_cast<std::size_t>(position), nodes.size() - 2);
  return std::lerp(nodes[below], nodes[below + 1], position - static_cast<double>(below));
}

SpanMean mean_over(double span_h, double time_scale_h) {
  const double x = span_h / time_scale_h;
  const double kept = -std::expm1(-x) / x;
  return {kept, 2 * (1 - kept) / x};
}

double mean_under_normal(std::span<const double> nodes, double mean, double deviation) {
  static const auto kDensities = [] {
    std::array<double, kQuantiles> densities{};
    for (std::size_t i = 0; i < kQuantiles; ++i)
      densities.at(i) = std::exp(-std::pow(normal_at(i, kQuantiles), 2) / 2);
    normalize(densities);
    return densities;
  }();
  double sum = 0;
  for (std::size_t i = 0; i < kQuantiles; ++i)
    sum += kDensities.at(i) * value_at(nodes, mean + deviation * normal_at(i, kQuantiles));
  return sum;
}

void check(const Climate& climate) {
  if (climate.months.empty() ||
      std::ranges::adjacent_find(climate.months, std::greater_equal{}) != climate.months.end())
    refuse("months", "must rise, and have at least one");
  require_rows("fast_correlations", climate.fast_correlations, 12, 3);
  require_rows("slow_correlations", climate.slow_correlations, 12, 3);
  for (std::size_t kind = 0; kind < kKinds; ++kind) {
    const std::optional<ClimateSeries>& series = climate.*kSeries.at(kind);
    if (!series) continue;
    const std::string table = std::string(kSeriesNames.at(kind)) + ".";
    require_rows(table + "quantiles", series->quantiles, std::size_t{kCells}, kQuantiles);
    require_size(table + "envelope", series->envelope.size(), kind == kSun ? kYearHours : 0);
    require_size(table + "weekly", series->weekly.size(), kind == kDemand ? kWeekHours : 0);
    require_size(table + "fast_h", series->fast_h.size(), 12);
    require_size(table + "slow_h", series->slow_h.size(), 12);
    require_size(table + "slow_share", series->slow_share.size(), 12);
  }
  check_ranges(listed_for(climate, climate_keys));
}

}  // namespace synthetic

std::string to_toml(const Climate& climate) {
  return scenario::commented("A model of synthetic years. A scenario names it as records.fit.\n") +
         scenario::toml_file(scenario::echo(scenario::listed_for(climate, synthetic::climate_keys), true));
}

Climate read_climate(const std::filesystem::path& file) {
  const scenario::Entry whole{"a fit of years", {scenario::parse_file(file)}, {file.string()}};
  Climate climate;
  try {
    scenario::TableReader({whole, "", ""}).read(synthetic::climate_keys(climate));
    synthetic::check(climate);
  } catch (const InputError& error) {
    if (!error.origin().file.empty()) throw;
    throw InputError({file.string()}, error.key(), error.cause());
  }
  return climate;
}

}  // namespace windtail
