// Joins the farm to the store.
#include "models/fluid/store.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/budget.hpp"
#include "core/require.hpp"
#include "models/farm/walk.hpp"
#include "models/fluid/keys.hpp"
#include "plant/parts.hpp"

namespace windtail::fluid {

fluid::Queue build_queue(const FluidScenario& scenario) {
  const Battery& battery = scenario.battery.value();
  const auto* supply = std::get_if<FarmSupply>(&scenario.source);
  if (supply == nullptr) return {std::get<Chain>(scenario.source), scenario.initial, battery};
  if (!supply->demand_w) refuse("demand.constant_w", "is missing; a farm needs a demand to drain its store");
  return {farm_chain(supply->farm, *supply->demand_w), scenario.initial, battery};
}

void check(const FluidScenario& scenario) {
  scenario::check_keys(scenario);
  if (const auto* supply = std::get_if<FarmSupply>(&scenario.source)) {
    farm::check(supply->farm);
    if (scenario.battery) build_queue({.source = Chain{.net_w = {0}}, .battery = scenario.battery});
  } else if (scenario.battery) {
    build_queue(scenario);
  }
}

Simulation farm_days(const FluidScenario& scenario, const SimulateOptions& options) {
  constexpr double kMostValues = 3e7;
  const auto* supply = std::get_if<FarmSupply>(&scenario.source);
  if (supply == nullptr)
    refuse("chain", "simulate draws the output of a fitted farm, and this scenario has none");
  if (options.given_event)
    refuse("given-event", "a farm has no event; `passage` tells when its store runs empty");
  if (options.run.device.starts_with("cuda")) refuse("device", "a farm's days are drawn on the CPU");
  check(scenario);
  const Farm& farm = supply->farm;
  const double steps = std::max(std::round(scenario.horizon_h.value_or(24) / farm.step_h), 1.0);
  const double most_paths =
      std::min(std::floor(kMostValues / (steps * static_cast<double>(farm::movers(farm) + 5))), 1e5);
  if (most_paths < 1)
    refuse("time.horizon_h", fmt::format("makes more than the limit of {:g} values", kMostValues));
  require_between("paths", static_cast<double>(options.paths), 1, most_paths);

  Budget budget(options.run);
  FarmPaths days;
  while (days.paths.size() < options.paths && (days.paths.empty() || !budget.exhausted())) {
    farm::Walk walk(farm, options.run.seed, static_cast<std::uint32_t>(days.paths.size()));
    std::vector<FarmMoment>& day = days.paths.emplace_back();
    for (double step = 0; step < steps; ++step, walk.step())
      day.push_back({step * farm.step_h, walk.hidden(), walk.total_kw(),
                     farm.kind == FarmKind::kTotal ? std::vector<float>{} : walk.powers_kw()});
    budget.spend(day.size());
    budget.show(fmt::format("path {} of {}", days.paths.size(), options.paths));
  }
  RunReport run = budget.report(days.paths.size() == options.paths);
  run.device = "cpu";
  return {.farm = std::move(days), .run = run};
}

}  // namespace windtail::fluid
