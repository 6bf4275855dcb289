// The statistics that every fit shows.
#include "models/site/fit/report.hpp"

#include <fmt/format.h>

#include <array>

#include "core/histogram.hpp"

namespace windtail::fit {

FitReport begin_report(const Series& series) {
  require_fittable(series);
  return {.file = series.file,
          .column = series.column,
          .records = series.values.size(),
          .step_h = static_cast<double>(series.step_s) / 3600,
          .notes = series.notes,
          .warnings = series.warnings};
}

void check_law(const Series& series, const char* unit, Moments modelled,
               const std::function<double(double)>& modelled_quantile, std::span<const double> sample,
               FitReport& report) {
  report.histogram = histograms_of(series.values, sample);
  report.histogram.unit = unit;
  const Moments measured = moments(series.values);
  report.checks.push_back({"mean", unit, measured.mean, modelled.mean});
  report.checks.push_back({"deviation", unit, measured.deviation, modelled.deviation});
  const Quantiles quantiles(series.values);
  for (const double level : {0.1, 0.5, 0.9, 0.99, 0.999}) {
    if ((1 - level) * static_cast<double>(series.values.size()) < 3) break;
    report.checks.push_back(
        {fmt::format("{:g}% quantile", 100 * level), unit, quantiles.at(level), modelled_quantile(level)});
  }
}

void check_persistence(const Series& series, std::span<const double> values, const Persistence& persistence,
                       double rate_per_h, FitReport& report) {
  constexpr std::array<double, 3> kHours{1, 6, 24};
  for (const Lag& lag : autocorrelation(series, values, kHours)) {
    report.checks.push_back({fmt::format("autocorrelation, {:g} h", lag.hours), "", lag.correlation,
                             persistence(rate_per_h, lag.hours)});
  }
}

}  // namespace windtail::fit
