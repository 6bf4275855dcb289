// Steps the battery through the records as they came.
#include <algorithm>

#include "core/calendar.hpp"
#include "models/adequacy/costs.hpp"
#include "models/adequacy/methods.hpp"
#include "models/adequacy/replayed_years.hpp"

namespace windtail::adequacy_model {
namespace {

/// The first step of a later month.
std::size_t end_of_month(const Timeline& timeline, std::size_t step) {
  const Calendar now = calendar_of(timeline.time_s(step));
  const std::int64_t next_s =
      start_of_day(now.year + now.month / 12, now.month % 12 + 1, 1).value_or(INT64_MAX);
  std::size_t end = timeline.steps;
  while (step + 1 < end) {
    const std::size_t middle = (step + end) / 2;
    (timeline.time_s(middle) < next_s ? step : end) = middle;
  }
  return end;
}

bool fit_together(const System& a, const System& b) {
  return a.steps() == b.steps() && a.plant().battery.dumps == b.plant().battery.dumps &&
         a.plant().counts_cycles == b.plant().counts_cycles;
}

void replay_lanes(std::span<const System> systems, const ReplayKernel& kernels, Figures* figures) {
  ReplayLeg leg{.lanes = systems.size()};
  for (std::size_t lane = 0; lane < leg.lanes; ++lane) {
    leg.plants[lane] = systems[lane].plant();
    leg.states[lane] = systems[lane].start();
  }
  const bool one_net =
      std::ranges::all_of(systems, [&](const System& each) { return each.has_net_of(systems.front()); });
  for (std::size_t first = 0; first < systems.front().steps(); first += leg.steps) {
    const std::size_t steps = leg.steps = std::min(ReplayLeg::kMostSteps, systems.front().steps() - first);
    for (std::size_t lane = 0; lane < (one_net ? 1 : systems.size()); ++lane) {
      for (std::size_t step = 0; step < steps; ++step)
        leg.net_w[step][lane] = systems[lane].net_w(first + step);
    }
    for (std::size_t step = 0; one_net && step < steps; ++step)
      std::ranges::fill(leg.net_w[step], double{leg.net_w[step][0]});
    kernels.replay_leg(leg);
  }
  for (std::size_t lane = 0; lane < leg.lanes; ++lane) {
    figures[lane] = figures_of(leg.states[lane], systems[lane].coverage());
    complete(figures[lane], systems[lane].coverage(), systems[lane].scenario());
  }
}

}  // namespace

Adequacy replay(const System& system, bool trace) {
  const Timeline& timeline = system.timeline();
  Adequacy result;
  result.trace.reserve(trace ? system.steps() : 0);
  State state = system.start();
  YearLedger ledger(system);
  double backup_starts = 0;
  bool was_backed_up = false;
  for (std::size_t first = 0, end = 0; first < system.steps(); first = end) {
    end = end_of_month(timeline, first);
    State month = state;
    for (std::size_t step = first; step < end; ++step) {
      const double charge = state.charge;
      const auto [spill_w, backup_w, shortfall_w] = system.plant().step(state, system.net_w(step));
      if (shortfall_w > 0) ledger.add_shortfall(step, shortfall_w, state.charge <= system.plant().tie_w);
      if (!std::exchange(was_backed_up, backup_w > 0) && backup_w > 0) ++backup_starts;
      if (trace)
        result.trace.push_back({timeline.time_s(step), system.demand_w(step), system.wind_w(step),
                                system.solar_w(step), system.charge_wh(charge), spill_w, backup_w,
                                shortfall_w});
    }
    std::ranges::transform(state.sums, month.sums, month.sums, std::minus{});
    const Coverage coverage = system.coverage(first, end);
    result.months.push_back({coverage.first.substr(0, 7), coverage, figures_of(month, coverage)});
  }
  result.figures = figures_of(state, system.coverage());
  if (system.scenario().backup) result.figures.backup_starts = exact(backup_starts);
  ledger.fill(result);
  result.final_charge_kwh = system.charge_wh(state.charge) / 1000;
  return result;
}

std::vector<Figures> replay_together(std::span<const System> systems, const ReplayKernel& kernels,
                                     const Threads& threads) {
  std::vector<std::size_t> firsts;
  for (std::size_t i = 0; i < systems.size(); ++i) {
    if (i == 0 || i - firsts.back() == cpu::kMostDoubleLanes || !fit_together(systems[i - 1], systems[i]))
      firsts.push_back(i);
  }
  firsts.push_back(systems.size());
  std::vector<Figures> figures(systems.size());
  threads.for_each(firsts.size() - 1, [&](std::size_t group) {
    replay_lanes(systems.subspan(firsts[group], firsts[group + 1] - firsts[group]), kernels,
                 &figures[firsts[group]]);
  });
  return figures;
}

}  // namespace windtail::adequacy_model
