// Small fleets, whose every state can be listed.
#pragma once

#include "support/records.hpp"

namespace windtail::test {

/// One year of a constant demand, beside generators of one kind.
inline RecordsScenario steady_load(double demand_w, const Generator& kind) {
  return {.demand = ConstantDemand{demand_w}, .generators = Generators{.own = kind}};
}

/// A few unequal units with short lives, which are short of the records' demand now and then. One is in
/// maintenance for some days.
inline RecordsScenario random_fleet(std::size_t days, std::mt19937& random) {
  std::uniform_real_distribution<double> uniform;
  RecordsScenario scenario = random_records(days, random);
  scenario.wind->count = 0.3;
  Generators& generators = scenario.generators.emplace();
  for (const char* name : {"a", "b", "c", "d"})
    generators.units.push_back(
        {name, 250 + 200 * uniform(random), 1, 60 + 100 * uniform(random), 2 + 20 * uniform(random)});
  generators.maintenance.push_back({"b", "01-04", "01-06"});
  return scenario;
}

}  // namespace windtail::test
