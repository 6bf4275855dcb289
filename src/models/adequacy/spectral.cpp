// A store that evens out each period and carries nothing to the next, after Barton and Infield.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/calendar.hpp"
#include "core/require.hpp"
#include "core/statistics.hpp"
#include "models/adequacy/filters.hpp"
#include "models/adequacy/methods.hpp"

namespace windtail::adequacy_model {
namespace {

using Power = double (System::*)(std::size_t) const;

std::vector<double> series_of(const System& system, Power power_w) {
  std::vector<double> series(system.steps());
  for (std::size_t step = 0; step < series.size(); ++step) series[step] = (system.*power_w)(step);
  return series;
}

/// Takes the mean of each time of day off a series, and returns those means.
std::vector<double> take_profile(std::vector<double>& series, const Timeline& timeline) {
  std::vector<double> profile(static_cast<std::size_t>(kDayS / timeline.step_s));
  std::vector<double> days(profile.size());
  for (std::size_t step = 0; step < series.size(); ++step) {
    const std::size_t time = timeline.step_of_day(step);
    profile[time] += (series[step] - profile[time]) / ++days[time];
  }
  if (std::ranges::min(days) == 0)
    refuse("records", "are too short for the daily profile: some time of day has no record");
  for (std::size_t step = 0; step < series.size(); ++step)
    series[step] -= profile[timeline.step_of_day(step)];
  return profile;
}

Deviations deviations_of(const System& system, double period_h) {
  const double step_h = system.timeline().step_h();
  const auto charge_kwh = [&](const std::vector<double>& series) {
    return std::sqrt(filter(series, step_h, period_h).charge) / 1000;
  };
  const auto irregular = [&](Power power_w) {
    std::vector<double> series = series_of(system, power_w);
    take_profile(series, system.timeline());
    return series;
  };
  std::vector<double> net_w = series_of(system, &System::net_w);
  const Variances net = filter(net_w, step_h, period_h);
  return {period_h,
          std::sqrt(net.between) / 1000,
          std::sqrt(net.within) / 1000,
          charge_kwh(irregular(&System::wind_w)),
          charge_kwh(irregular(&System::solar_w)),
          charge_kwh(irregular(&System::demand_w)),
          charge_kwh(take_profile(net_w, system.timeline()))};
}

/// The net power within one period, taken as normal.
struct Period {
  double steps = 0;
  double mean_w = 0;
  double variance = 0;

  [[nodiscard]] double share_below(double power_w) const {
    return variance > 0 ? normal_cdf((power_w - mean_w) / std::sqrt(variance)) : mean_w < power_w ? 1 : 0;
  }
  /// The mean of what it lacks to reach this power.
  [[nodiscard]] double lack_w(double power_w) const {
    const double gap_w = power_w - mean_w;
    const double bell = variance > 0 ? std::sqrt(variance / (2 * std::numbers::pi)) *
                                           std::exp(-gap_w * gap_w / (2 * variance))
                                     : 0;
    return std::max(gap_w * share_below(power_w) + bell, 0.0);
  }
};

/// The measured periods are the states. Their variances are scaled to the filter's on average.
std::vector<Period> periods_of(const System& system, const Deviations& deviations) {
  const auto length =
      static_cast<std::size_t>(std::llround(deviations.period_h / system.timeline().step_h()));
  std::vector<Period> periods((system.steps() + length - 1) / length);
  double squares = 0;
  for (std::size_t step = 0; step < system.steps(); ++step) {
    Period& period = periods[step / length];
    const double surprise = system.net_w(step) - period.mean_w;
    period.mean_w += surprise / ++period.steps;
    const double square = surprise * (system.net_w(step) - period.mean_w);
    period.variance += square;
    squares += square;
  }
  const double scale = squares > 0 ? std::pow(1000 * deviations.within_period_std_kw, 2) *
                                         static_cast<double>(system.steps()) / squares
                                   : 0;
  for (Period& period : periods) period.variance *= scale / period.steps;
  return periods;
}

/// The store passes on what it can of the period's surplus, up to its deficit.
void add_period(const Period& period, const Plant<double>& plant, State& total) {
  using enum Total;
  const double efficiency = plant.battery.charge_efficiency * plant.battery.discharge_efficiency;
  const double deficit_w = period.lack_w(0);
  const double surplus_w = std::max(period.mean_w + deficit_w, 0.0);
  const double passed_w = std::min(efficiency * surplus_w, deficit_w);
  const double stored = surplus_w > 0 ? passed_w / (efficiency * surplus_w) : 0;
  const double unmet = deficit_w > plant.tie_w ? 1 - passed_w / deficit_w : 0;
  const double below = period.share_below(0);
  const auto add = [&](Total sum, double mean) { total.sums[sum] += period.steps * std::max(mean, 0.0); };
  add(kShortSteps, unmet * period.share_below(-plant.backup_w));
  add(kUnserved, unmet * period.lack_w(-plant.backup_w));
  add(kSpilled, (1 - stored) * surplus_w);
  add(kLost, stored * surplus_w - passed_w);
  add(kBackedUp, unmet * (deficit_w - period.lack_w(-plant.backup_w)));
  add(kBackupSteps, plant.backup_w > 0 ? unmet * below : 0);
  add(kFullSteps, (1 - stored) * (1 - below));
  add(kEmptySteps, unmet * below);
  add(kFillingSteps, stored * (1 - below));
}

}  // namespace

Adequacy spectral(const System& system, const AdequacyOptions& options) {
  const double period_h = options.period_h.value_or(24);
  const Coverage& all = system.coverage();
  if (period_h < 2 * all.step_h)
    refuse("period-h", fmt::format("must span two steps of the records, which is {:g} h", 2 * all.step_h));
  if (all.hours < 2 * std::max(period_h, 24.0))
    refuse("period-h",
           fmt::format(
               "{:.6g} h of records are too short for a period of {:g} h; it takes two periods, and two days",
               all.hours, period_h));
  // Detail finer than a hundredth of the period barely moves the charge.
  const System coarse =
      system.on_steps_of(std::llround(std::min(period_h, 24.0) * kHourS / 100), "the spectral method");
  const Deviations deviations = deviations_of(coarse, period_h);
  State total;
  for (const Period& period : periods_of(coarse, deviations)) add_period(period, coarse.plant(), total);

  Adequacy result{.figures = figures_of(total, coarse.coverage()), .deviations = deviations};
  result.figures.shortfall_events.reset();
  result.figures.store_kwh = exact(2 * std::hypot(std::hypot(deviations.wind_kwh, deviations.solar_kwh),
                                                  deviations.demand_kwh, deviations.daily_profile_kwh));
  result.notes.emplace_back(
      "spectral: it sizes its own store, and takes only the battery's efficiencies; the replay keeps its "
      "limits of power");
  return result;
}

}  // namespace windtail::adequacy_model
