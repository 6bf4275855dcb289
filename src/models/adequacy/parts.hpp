// The parts of a plant that can earn a capacity credit.
#pragma once

#include "windtail/credit.hpp"

namespace windtail::adequacy_model {

/// As --of takes it.
std::string_view part_name(Part part);

/// Each is 0 if the scenario has no such records.
double panels_rating_w(const RecordsScenario& scenario);
double turbines_rating_w(const RecordsScenario& scenario);
/// A recorded power counts as one.
double turbine_count(const RecordsScenario& scenario);

/// The most power that the part gives, unless it is a battery without a limit. Refuses a part that the
/// scenario does not have.
std::optional<double> rating_w(const RecordsScenario& scenario, Part part);

/// With a battery of this capacity, as the spectral method chooses one.
RecordsScenario with_store(RecordsScenario scenario, double capacity_kwh);

/// It keeps its records, so that it has the same steps and the same synthetic weather.
RecordsScenario without_part(RecordsScenario scenario, Part part);

}  // namespace windtail::adequacy_model
