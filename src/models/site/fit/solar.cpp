// Fits an envelope over the day times a bounded, persistent clearness.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/clocks.hpp"
#include "models/site/daily_power.hpp"
#include "models/site/fit/daily.hpp"
#include "windtail/error.hpp"

namespace windtail {
namespace {

using fit::rounded;

/// Output per unit of peak power.
Series per_unit(const Series& sunlight) {
  Series series = sunlight;
  for (double& value : series.values) value = sunlight.peak > 0 ? std::max(value, 0.0) / sunlight.peak : 0;
  const double most = std::ranges::max(series.values);
  if (most > 0 && most <= 2) return series;
  throw InputError(
      {series.file}, series.column,
      most == 0
          ? "the sun never shines in these records"
          : fmt::format("the output reaches {:.3g} times the peak power; check --unit and --peak-kw", most));
}

/// Nearly the highest output of each part of the day. A sensor's offset at night is not light.
std::vector<double> envelope_of(const Series& output, const fit::DayParts& parts,
                                const std::vector<fit::Moments>& usual) {
  std::vector<std::vector<double>> by_part(parts.count());
  for (std::size_t i = 0; i < output.values.size(); ++i) by_part[parts.of(i)].push_back(output.values[i]);
  const double noon = std::ranges::max(usual, {}, &fit::Moments::mean).mean;
  std::vector<double> envelope;
  for (std::size_t part = 0; part < parts.count(); ++part) {
    const double bright = std::max(fit::Quantiles(by_part[part]).at(0.995), usual[part].mean);
    envelope.push_back(usual[part].mean < 2e-3 * noon ? 0 : rounded(bright));
  }
  return envelope;
}

}  // namespace

SolarFit fit_solar(const Series& sunlight, const SolarFitOptions& options) {
  SolarFit result{.report = fit::begin_report(sunlight)};
  if (const auto doubt = doubt_about_noon(sunlight)) result.report.warnings.push_back(*doubt);
  const Series output = per_unit(sunlight);
  const fit::DayParts parts(output);
  const std::vector<fit::Moments> usual = parts.moments(output.values);
  const double noon = std::ranges::max(usual, {}, &fit::Moments::mean).mean;

  Solar& solar = result.solar;
  solar.envelope = envelope_of(output, parts, usual);

  // The sky shows best around noon. Toward dawn and dusk, output tells more of the season.
  std::vector<double> clearness = output.values;
  for (std::size_t i = 0; i < clearness.size(); ++i) {
    const std::size_t part = parts.of(i);
    clearness[i] = usual[part].mean >= 0.75 * noon ? std::min(clearness[i] / solar.envelope[part], 1.0) : NAN;
  }
  solar.clearness_map = fit::normal_map(clearness);

  // Each part's exponent gives it its measured mean.
  const fit::DailyPower modelled = [&](std::size_t part, double z) {
    return site::solar_output(solar, part, z);
  };
  solar.exponent.assign(parts.count(), 1);
  for (std::size_t part = 0; part < parts.count(); ++part) {
    const auto excess = [&](double exponent) {
      solar.exponent[part] = exponent;
      return fit::normal_moments([&](double z) { return modelled(part, z); }).mean - usual[part].mean;
    };
    constexpr Pair kRange{0.01, 20};
    if (solar.envelope[part] == 0) continue;
    solar.exponent[part] =
        rounded(excess(kRange[0]) <= 0   ? kRange[0]
                : excess(kRange[1]) >= 0 ? kRange[1]
                                         : fit::root_between(excess, kRange[0], kRange[1]));
  }
  solar.reversion_per_h =
      fit::fit_rate(output, fit::departures(output, parts), fit::daily_persistence(parts, modelled),
                    options.horizon_h, fit::LagWeight::kInverse);
  fit::check_daily(output, "of peak", parts, modelled, solar.reversion_per_h, result.report);
  if (std::ranges::count(solar.envelope, 0) == 0 && parts.count() > 4) {
    result.report.notes.emplace_back(
        "there is output at every hour of the day; check the column and its times");
  }
  return result;
}

}  // namespace windtail
