// A part costs its price × (annuity factor + upkeep) in each year. Fuel and unserved energy are those of the
// mean year. Their errors move together, so they are added as they are, which can only overstate the sum's.
#include "models/adequacy/costs.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/require.hpp"
#include "models/adequacy/outages/units.hpp"
#include "models/adequacy/parts.hpp"
#include "models/adequacy/replayed_years.hpp"

namespace windtail::adequacy_model {
namespace {

/// What the prices of a part apply to.
struct Extent {
  double count = 0;
  double power_w = 0;
  double energy_wh = 0;
  double tank_l = 0;
};

Extent of_panels(const RecordsScenario& scenario) { return {.power_w = panels_rating_w(scenario)}; }

Extent of_turbines(const RecordsScenario& scenario) {
  return {turbine_count(scenario), turbines_rating_w(scenario)};
}

Extent of_battery(const RecordsScenario& scenario) {
  const Battery battery = scenario.battery.value_or(Battery{});
  return {.power_w = std::max(battery.power_w.value_or(0), battery.discharge_power_w.value_or(0)),
          .energy_wh = battery.capacity_wh};
}

Extent of_backup(const RecordsScenario& scenario) {
  const Backup backup = scenario.backup.value_or(Backup{});
  return {.power_w = backup.power_w, .tank_l = backup.tank_l.value_or(0)};
}

Extent of_generators(const RecordsScenario& scenario) {
  const FleetSize fleet = scenario.generators ? size_of(*scenario.generators) : FleetSize{};
  return {fleet.units, fleet.capacity_w};
}

struct PricedPart {
  const char* name;
  std::optional<Price> Costs::*price;
  Extent (*extent)(const RecordsScenario&);
  std::optional<Estimate> Figures::*cost;
  /// Its keys, besides life_years and upkeep_fraction.
  std::array<std::string_view, 4> keys;
};

constexpr std::array<PricedPart, 5> kParts{
    {{"panels", &Costs::panels, of_panels, &Figures::cost_panels, {"per_kw"}},
     {"turbine", &Costs::turbine, of_turbines, &Figures::cost_turbine, {"each", "per_kw"}},
     {"battery", &Costs::battery, of_battery, &Figures::cost_battery, {"per_kwh", "per_kw", "life_cycles"}},
     {"backup",
      &Costs::backup,
      of_backup,
      &Figures::cost_backup,
      {"per_kw", "per_l", "fuel_per_kwh", "fuel_per_l"}},
     {"generators",
      &Costs::generators,
      of_generators,
      &Figures::cost_generators,
      {"each", "per_kw", "fuel_per_kwh"}}}};

double price_of(const Price& price, const Extent& extent) {
  return price.each.value_or(0) * extent.count + price.per_kw.value_or(0) * extent.power_w / 1000 +
         price.per_kwh.value_or(0) * extent.energy_wh / 1000 + price.per_l.value_or(0) * extent.tank_l;
}

/// The share of a price that falls on each year, if the part wears out after `worn_years` at the latest.
double yearly_share(const Costs& costs, const Price& price, double worn_years = HUGE_VAL) {
  return price.upkeep_fraction +
         annuity_factor(costs.discount_rate, std::min(price.life_years.value_or(1), worn_years));
}

Estimate operator+(const Estimate& a, const Estimate& b) {
  return {a.value + b.value, a.std_error + b.std_error, a.low + b.low, a.high + b.high};
}

/// A battery's share, where it gives so many kWh in a year.
Estimate worn_share(const RecordsScenario& scenario, const Estimate& given_kwh) {
  const Costs& costs = scenario.costs.value();
  const Price& price = costs.battery.value();
  const Battery& battery = scenario.battery.value();
  const double life_kwh =
      price.life_cycles.value() * battery.capacity_wh / 1000 * battery.discharge_efficiency;
  const auto at = [&](double kwh) {
    return yearly_share(costs, price, kwh > 0 && life_kwh > 0 ? life_kwh / kwh : HUGE_VAL);
  };
  return {at(given_kwh.value), at(given_kwh.value + given_kwh.std_error) - at(given_kwh.value),
          at(given_kwh.low), at(given_kwh.high)};
}

void add_costs(Figures& figures, const Coverage& coverage, const RecordsScenario& scenario) {
  const Costs& costs = scenario.costs.value();
  const double years = coverage.hours / hours_in_year(scenario.days.months);
  const auto a_year = [&](const std::optional<Estimate>& total, std::optional<double> price) {
    return scaled(total.value_or(Estimate{}), price.value_or(0) / years);
  };
  Estimate per_year;
  double initial = 0;
  for (const PricedPart& part : kParts) {
    const std::optional<Price>& price = costs.*part.price;
    const double bought = price ? price_of(*price, part.extent(scenario)) : 0;
    initial += bought;
    figures.*part.cost = bought == 0 ? Estimate{}
                         : price->life_cycles
                             ? scaled(worn_share(scenario, a_year(figures.from_store_kwh, 1)), bought)
                             : exact(bought * yearly_share(costs, *price));
    per_year = per_year + *(figures.*part.cost);
  }
  const Price of_backup = costs.backup.value_or(Price{});
  figures.cost_fuel = a_year(figures.backup_kwh, of_backup.fuel_per_kwh) +
                      a_year(figures.backup_fuel_l, of_backup.fuel_per_l) +
                      a_year(figures.generated_kwh, costs.generators.value_or(Price{}).fuel_per_kwh);
  figures.cost_unserved = a_year(figures.unserved_kwh, costs.unserved_per_kwh);
  figures.cost_initial = exact(initial);
  per_year = per_year + *figures.cost_fuel;
  figures.cost_per_year = per_year + *figures.cost_unserved;
  const double served_kwh = (coverage.demand_kwh - figures.unserved_kwh.value().value) / years;
  if (served_kwh > 1e-9 * coverage.demand_kwh) figures.cost_per_kwh = scaled(per_year, 1 / served_kwh);
}

scenario::Keys price_keys(Price& price, const PricedPart& part) {
  using scenario::optional;
  constexpr double kMostPrice = 1e15;
  std::vector<std::string_view> own(part.keys.begin(), part.keys.end());
  own.insert(own.end(), {"life_years", "upkeep_fraction"});
  return scenario::only(
      {optional("each", &price.each, "Price of each").between(0, kMostPrice),
       optional("per_kwh", &price.per_kwh, "Price of a kWh of capacity").between(0, kMostPrice),
       optional("per_kw", &price.per_kw, "Price of a kW").between(0, kMostPrice),
       optional("per_l", &price.per_l, "Price of a litre of tank").between(0, kMostPrice),
       optional("life_years", &price.life_years, "Life").positive(1000),
       optional("life_cycles", &price.life_cycles, "Life in cycles").positive(1e9),
       optional("upkeep_fraction", &price.upkeep_fraction, "Upkeep: a year, as a share of the price"),
       optional("fuel_per_kwh", &price.fuel_per_kwh, "Price of fuel for a kWh").between(0, kMostPrice),
       optional("fuel_per_l", &price.fuel_per_l, "Price of a litre of fuel")
           .between(0, kMostPrice)
           .excluding({"fuel_per_kwh"})},
      own);
}

void require_share(const std::string& key, double share) {
  if (share >= 1)
    refuse(key,
           fmt::format("is a share for each year, such as 0.05 for 5%; if {:g} is in percent, write {:g}",
                       share, share / 100));
  require_between(key, share, 0, 1);
}

}  // namespace

scenario::Key costs_table(std::optional<Costs>* costs) {
  return scenario::table("costs", costs, [](Costs& given) {
    scenario::Keys keys{scenario::required("discount_rate", &given.discount_rate, "Discount rate")};
    for (const PricedPart& part : kParts)
      keys.push_back(scenario::table(part.name, &(given.*part.price),
                                     [&part](Price& price) { return price_keys(price, part); }));
    keys.push_back(scenario::optional("unserved_per_kwh", &given.unserved_per_kwh, "Price of a kWh unserved")
                       .between(0, 1e15));
    return keys;
  });
}

void check_costs(const RecordsScenario& scenario) {
  if (!scenario.costs) return;
  const Costs& costs = *scenario.costs;
  require_share("costs.discount_rate", costs.discount_rate);
  for (const PricedPart& part : kParts) {
    const std::optional<Price>& price = costs.*part.price;
    if (!price) continue;
    require_share(fmt::format("costs.{}.upkeep_fraction", part.name), price->upkeep_fraction);
    if (!price->life_years && (price->each || price->per_kw || price->per_kwh || price->per_l))
      refuse(fmt::format("costs.{}.life_years", part.name), "is missing");
  }
  if (costs.battery && costs.battery->per_kw > 0 && scenario.battery && !scenario.battery->power_w)
    refuse("costs.battery.per_kw", "needs battery.power_kw, as a battery without one has no limit of power");
}

double annuity_factor(double discount_rate, double life_years) {
  return discount_rate > 0 ? -discount_rate / std::expm1(-life_years * std::log1p(discount_rate))
                           : 1 / life_years;
}

double standing_cost_per_year(const RecordsScenario& scenario) {
  const Costs& costs = scenario.costs.value();
  double sum = 0;
  for (const PricedPart& part : kParts) {
    if (const std::optional<Price>& price = costs.*part.price)
      sum += price_of(*price, part.extent(scenario)) * yearly_share(costs, *price);
  }
  return sum;
}

void complete(Figures& figures, const Coverage& coverage, const RecordsScenario& scenario) {
  if (!scenario.generators) figures.generated_kwh.reset();
  const Backup backup = scenario.backup.value_or(Backup{});
  const bool prices_litres = scenario.costs && scenario.costs->backup && scenario.costs->backup->fuel_per_l;
  if (figures.backup_kwh && (backup.fuel_l_per_kwh || backup.tank_l || can_fail(backup) || prices_litres))
    figures.backup_fuel_l = scaled(*figures.backup_kwh, backup.fuel_l_per_kwh.value_or(kUsualFuelLPerKwh));
  if (!scenario.costs) return;
  if (!figures.store_kwh) return add_costs(figures, coverage, scenario);
  add_costs(figures, coverage, with_store(scenario, figures.store_kwh->value));
}

std::vector<std::string> cost_notes(const RecordsScenario& scenario) {
  std::vector<std::string> notes;
  if (!scenario.costs) return notes;
  const Costs& costs = *scenario.costs;
  for (const PricedPart& part : kParts) {
    const Extent extent = part.extent(scenario);
    if (!(costs.*part.price) && extent.power_w + extent.energy_wh > 0)
      notes.push_back(
          fmt::format("costs: there is no price for the {}, so that part costs nothing", part.name));
  }
  const Price of_backup = costs.backup.value_or(Price{});
  if (costs.backup && scenario.backup && !of_backup.fuel_per_kwh && !of_backup.fuel_per_l)
    notes.emplace_back("costs: the backup's fuel has no price");
  if (costs.generators && scenario.generators && !costs.generators->fuel_per_kwh)
    notes.emplace_back("costs: the generators' fuel has no price");
  if (of_backup.fuel_per_l && scenario.backup && !scenario.backup->fuel_l_per_kwh && !has_outages(scenario))
    notes.push_back(usual_fuel_note());
  if (!scenario.days.months.empty())
    notes.emplace_back("costs: the plant is paid for all year, and runs only in records.months");
  return notes;
}

}  // namespace windtail::adequacy_model
