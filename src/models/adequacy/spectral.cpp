// A store that evens out each period and carries nothing to the next, after Barton and Infield.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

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

/// The mean of each time of day over the steps for which `counts` holds. A time without any gets `otherwise`.
std::vector<double> profile_of(const std::vector<double>& series, const Timeline& timeline,
                               const std::function<bool(std::size_t step)>& counts,
                               std::vector<double> otherwise) {
  std::vector<double> profile = std::move(otherwise);
  std::vector<double> days(profile.size());
  for (std::size_t step = 0; step < series.size(); ++step) {
    const std::size_t time = timeline.step_of_day(step);
    if (counts(step))
      profile[time] =
          days[time]++ == 0 ? series[step] : profile[time] + (series[step] - profile[time]) / days[time];
  }
  return profile;
}

std::vector<double> profile_of(const std::vector<double>& series, const Timeline& timeline) {
  std::vector<double> profile = profile_of(
      series, timeline, [](std::size_t /*step*/) { return true; },
      std::vector<double>(static_cast<std::size_t>(kDayS / timeline.step_s), NAN));
  if (std::ranges::any_of(profile, [](double mean) { return std::isnan(mean); }))
    refuse("records", "are too short for the daily profile: some time of day has no record");
  return profile;
}

std::vector<double> without(const std::vector<double>& profile, std::vector<double> series,
                            const Timeline& timeline) {
  for (std::size_t step = 0; step < series.size(); ++step)
    series[step] -= profile[timeline.step_of_day(step)];
  return series;
}

Deviations deviations_of(const System& system, double period_h) {
  const double step_h = system.timeline().step_h();
  const auto charge_kwh = [&](const std::vector<double>& series) {
    return std::sqrt(filter(series, step_h, period_h).charge) / 1000;
  };
  const auto irregular = [&](Power power_w) {
    const std::vector<double> series = series_of(system, power_w);
    return without(profile_of(series, system.timeline()), series, system.timeline());
  };
  const std::vector<double> net_w = series_of(system, &System::net_w);
  const Variances net = filter(net_w, step_h, period_h);
  return {period_h,
          std::sqrt(net.between) / 1000,
          std::sqrt(net.within) / 1000,
          charge_kwh(irregular(&System::wind_w)),
          charge_kwh(irregular(&System::solar_w)),
          charge_kwh(irregular(&System::demand_w)),
          charge_kwh(profile_of(net_w, system.timeline()))};
}

std::size_t steps_in_period(const System& system, double period_h) {
  return static_cast<std::size_t>(std::llround(period_h / system.timeline().step_h()));
}

/// The whole periods whose surplus, after the store's losses, is nearest their deficit. A tenth of all
/// keeps them near, and five are the fewest whose mean says anything.
std::vector<bool> matched_periods(const System& system, std::size_t length) {
  const double efficiency =
      system.plant().battery.charge_efficiency * system.plant().battery.discharge_efficiency;
  std::vector<std::pair<double, std::size_t>> mismatches;
  for (std::size_t period = 0; period < system.steps() / length; ++period) {
    double balance = 0;
    for (std::size_t step = period * length; step < (period + 1) * length; ++step)
      balance += std::min(efficiency * system.net_w(step), system.net_w(step));
    mismatches.emplace_back(std::abs(balance), period);
  }
  std::ranges::sort(mismatches);
  mismatches.resize(std::min(std::max<std::size_t>(mismatches.size() / 10, 5), mismatches.size()));
  std::vector<bool> is_matched(system.steps() / length + 1);
  for (const auto& [mismatch, period] : mismatches) is_matched[period] = true;
  return is_matched;
}

/// A spectrum cannot tell periods apart, so this is the third filter in time. Over all moments at which a
/// period might start, the mean square of the charge's excursion from its start is twice the charge's
/// variance.
double charge_kwh_in(const std::vector<bool>& is_matched, std::size_t length,
                     const std::vector<double>& series_w, double step_h) {
  double variances = 0;
  for (std::size_t period = 0; period < is_matched.size(); ++period) {
    if (!is_matched[period]) continue;
    const std::span<const double> powers_w = std::span(series_w).subspan(period * length, length);
    const auto steps = static_cast<double>(length);
    const double mean_w = std::reduce(powers_w.begin(), powers_w.end()) / steps;
    double charge_wh = 0;
    double sum = 0;
    double squares = 0;
    for (const double power_w : powers_w) {
      charge_wh += (power_w - mean_w) * step_h;
      sum += charge_wh;
      squares += charge_wh * charge_wh;
    }
    variances += std::max(squares / steps - sum * sum / (steps * steps), 0.0);
  }
  return std::sqrt(2 * variances / static_cast<double>(std::ranges::count(is_matched, true))) / 1000;
}

/// Replaces the deviations of the charge by those of the matched periods, which have daily profiles of their
/// own.
void size_on_matched_periods(const System& system, Deviations& deviations) {
  const Timeline& timeline = system.timeline();
  const std::size_t length = steps_in_period(system, deviations.period_h);
  const std::vector<bool> is_matched = matched_periods(system, length);
  const auto irregular = [&](const std::vector<double>& series) {
    const auto counts = [&](std::size_t step) { return is_matched[step / length]; };
    return without(profile_of(series, timeline, counts, profile_of(series, timeline)), series, timeline);
  };
  const auto charge_kwh = [&](const std::vector<double>& series) {
    return charge_kwh_in(is_matched, length, series, timeline.step_h());
  };
  deviations.wind_kwh = charge_kwh(irregular(series_of(system, &System::wind_w)));
  deviations.solar_kwh = charge_kwh(irregular(series_of(system, &System::solar_w)));
  deviations.demand_kwh = charge_kwh(irregular(series_of(system, &System::demand_w)));
  std::vector<double> regular_w = series_of(system, &System::net_w);
  std::ranges::transform(regular_w, irregular(regular_w), regular_w.begin(), std::minus{});
  deviations.daily_profile_kwh = charge_kwh(regular_w);
}

/// The rest of the flows follow from the deficit, by the balance of energy.
void complete_flows(Figures& figures, const Coverage& coverage, double deficit_kwh) {
  const double net_kwh = coverage.wind_kwh + coverage.solar_kwh + coverage.base_kwh + coverage.exported_kwh -
                         coverage.demand_kwh;
  const double unmet_kwh = figures.unserved_kwh.value().value + figures.backup_kwh.value().value;
  const auto flow = [&](double kwh) {
    return exact(kwh > 1e-9 * (coverage.demand_kwh + std::abs(net_kwh)) ? kwh : 0);
  };
  figures.deficit_kwh = flow(deficit_kwh);
  figures.surplus_kwh = flow(net_kwh + deficit_kwh);
  figures.to_store_kwh = flow(net_kwh + deficit_kwh - figures.spilled_kwh.value().value);
  figures.from_store_kwh = flow(deficit_kwh - unmet_kwh);
  figures.served_kwh = flow(coverage.demand_kwh - unmet_kwh);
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
  const std::size_t length = steps_in_period(system, deviations.period_h);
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

void add_flows(Figures& figures, const System& system) {
  double deficit_w = 0;
  for (std::size_t step = 0; step < system.steps(); ++step) deficit_w += std::max(-system.net_w(step), 0.0);
  complete_flows(figures, system.coverage(), deficit_w * system.timeline().step_h() / 1000);
}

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
  Deviations deviations = deviations_of(coarse, period_h);
  if (options.sized_on == SizedOn::kMatched) size_on_matched_periods(coarse, deviations);
  State total;
  double deficit_kwh = 0;
  for (const Period& period : periods_of(coarse, deviations)) {
    add_period(period, coarse.plant(), total);
    deficit_kwh += period.lack_w(0) * period.steps * coarse.timeline().step_h() / 1000;
  }

  Adequacy result{.figures = figures_of(total, coarse.coverage()), .deviations = deviations};
  result.figures.shortfall_events.reset();
  complete_flows(result.figures, coarse.coverage(), deficit_kwh);
  const double usable_kwh = 2 * std::hypot(std::hypot(deviations.wind_kwh, deviations.solar_kwh),
                                           deviations.demand_kwh, deviations.daily_profile_kwh);
  result.figures.store_kwh =
      exact(usable_kwh / (1 - system.scenario().battery.value_or(Battery{}).minimum_fraction.value_or(0)));
  result.notes.emplace_back(
      "spectral: it sizes its own store, and takes only the battery's efficiencies; the replay keeps its "
      "limits of power");
  return result;
}

}  // namespace windtail::adequacy_model
