// Fits a daily profile times a process on the log scale.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "models/site/daily_power.hpp"
#include "models/site/fit/daily.hpp"
#include "models/site/fit/potential.hpp"
#include "plant/curve.hpp"
#include "windtail/error.hpp"

namespace windtail {
namespace {

using fit::rounded;

/// Logs of the records, with those near or below 0 raised to a floor.
std::vector<double> logs_of(const Series& power, FitReport& report) {
  const double mean_w = fit::moments(power.values).mean;
  const auto negative =
      static_cast<std::size_t>(std::ranges::count_if(power.values, [](double w) { return w < 0; }));
  if (mean_w <= 0 || 5 * negative > power.values.size()) {
    throw InputError(
        {power.file}, power.column,
        fmt::format("{} records are negative, so this is not a demand; it may be net of generation",
                    negative));
  }
  const double floor_w = 0.02 * mean_w;
  const auto raised = std::ranges::count_if(power.values, [&](double w) { return w < floor_w; });
  if (raised > 0)
    report.notes.push_back(fmt::format(
        "the log scale takes {} of the records as {:.3g} W, which they are below", raised, floor_w));
  std::vector<double> logs(power.values.size());
  std::ranges::transform(power.values, logs.begin(),
                         [&](double w) { return std::log(std::max(w, floor_w)); });
  return logs;
}

ProfileDemand fit_profile(const Series& power, double horizon_h, FitReport& report) {
  const fit::DayParts parts(power);
  std::vector<double> logs = logs_of(power, report);
  const std::vector<fit::Moments> usual = parts.moments(logs);
  for (std::size_t i = 0; i < logs.size(); ++i) {
    const fit::Moments& part = usual[parts.of(i)];
    logs[i] = part.deviation > 1e-9 ? (logs[i] - part.mean) / part.deviation : NAN;
  }
  if (std::ranges::all_of(logs, [](double z) { return std::isnan(z); })) {
    throw InputError({power.file}, power.column, "every day is the same, so there is no chance in it to fit");
  }

  ProfileDemand demand{.shape_map = fit::normal_map(logs)};
  // Beyond the records, the map keeps the slope of its last unit.
  std::vector<Pair>& map = demand.shape_map;
  const Pair above{map.back()[0] + 1, rounded(2 * map.back()[1] - plant::along(map, map.back()[0] - 1))};
  const Pair below{map.front()[0] - 1, rounded(2 * map.front()[1] - plant::along(map, map.front()[0] + 1))};
  map.insert(map.begin(), below);
  map.push_back(above);

  // One shape serves all parts of the day. Each part's two numbers then give it its own mean and deviation in
  // watts.
  const fit::DailyPower modelled_w = [&](std::size_t part, double z) {
    return site::profile_power_w(demand, part, z);
  };
  for (const fit::Moments& measured : parts.moments(power.values)) {
    const auto law = [&](double log_std) {
      return fit::normal_moments([&](double z) { return std::exp(log_std * plant::along(map, z)); });
    };
    const double mean_w = std::max(measured.mean, 0.0);
    const auto excess = [&](double log_std) {
      return law(log_std).deviation / law(log_std).mean * mean_w - measured.deviation;
    };
    constexpr double kWidest = 3;
    const double log_std = measured.deviation < 1e-6 * mean_w || mean_w == 0 ? 0
                           : excess(kWidest) <= 0                            ? kWidest
                                                  : fit::root_between(excess, 0, kWidest);
    demand.log_std.push_back(rounded(log_std));
    demand.profile_w.push_back(rounded(mean_w / law(log_std).mean));
  }
  demand.reversion_per_h =
      fit::fit_rate(power, fit::departures(power, parts), fit::daily_persistence(parts, modelled_w),
                    horizon_h, fit::LagWeight::kInverse);
  fit::check_daily(power, "W", parts, modelled_w, demand.reversion_per_h, report);
  return demand;
}

}  // namespace

DemandFit fit_demand(const Series& power, const DemandFitOptions& options) {
  DemandFit result{.report = fit::begin_report(power)};
  if (options.form == DemandForm::kPotential) {
    result.demand = fit::fit_potential(power, options.horizon_h, result.report);
  } else {
    result.demand = fit_profile(power, options.horizon_h, result.report);
  }
  return result;
}

}  // namespace windtail
