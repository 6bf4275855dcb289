// What a plant on records costs.
#pragma once

#include "scenario/table.hpp"
#include "windtail/adequacy.hpp"

namespace windtail::adequacy_model {

scenario::Key costs_table(std::optional<Costs>* costs);

/// Refuses prices that contradict each other or the plant.
void check_costs(const RecordsScenario& scenario);

/// The share of a price that pays it off, in each year of its life: r / (1 - (1 + r)^-life).
double annuity_factor(double discount_rate, double life_years);

/// What the parts cost in a year if they never ran, which no way of running them can undercut.
double standing_cost_per_year(const RecordsScenario& scenario);

/// Adds the figures that follow from those of a method over these hours: the backup's fuel, and the costs.
void complete(Figures& figures, const Coverage& coverage, const RecordsScenario& scenario);

/// Which parts have no price, and what else the costs assume.
std::vector<std::string> cost_notes(const RecordsScenario& scenario);

}  // namespace windtail::adequacy_model
