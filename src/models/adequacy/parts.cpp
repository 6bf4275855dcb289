// Where the records are powers and no table gives a rating, the rating is the most that was recorded.
#include "models/adequacy/parts.hpp"

#include <algorithm>

#include "core/require.hpp"
#include "models/adequacy/system.hpp"

namespace windtail::adequacy_model {
namespace {

double largest_value(const Recorded& part, const std::optional<ClimateSeries>& fitted) {
  if (part.series) return std::ranges::max(part.series->values);
  double largest = 0;
  for (const std::vector<double>& quantiles : fitted.value().quantiles)
    largest = std::max(largest, quantiles.back());
  return fitted->envelope.empty() ? largest : largest * std::ranges::max(fitted->envelope);
}

/// That of the records, or else of the stored fit.
const std::optional<ClimateSeries>& fitted(const RecordsScenario& scenario, const Recorded& part,
                                           std::optional<ClimateSeries> Climate::*series) {
  static const std::optional<ClimateSeries> kNone;
  if (part.series) return kNone;
  const std::optional<ClimateSeries>& found = (*scenario.climate).*series;
  if (!found) refuse("records.fit", "has no model for the wind or the sun of this scenario");
  return found;
}

bool wind_is_power(const RecordsScenario& scenario) {
  const std::optional<ClimateSeries>& fit = fitted(scenario, scenario.wind.value(), &Climate::wind);
  return fit ? fit->is_power : scenario.wind->series->is_power;
}

}  // namespace

std::string_view part_name(Part part) {
  return std::array{"battery", "panels", "turbine"}.at(static_cast<std::size_t>(part));
}

double panels_rating_w(const RecordsScenario& scenario) {
  if (!scenario.solar) return 0;
  const Recorded& solar = *scenario.solar;
  if (scenario.panels) return solar.count * scenario.panels->peak_w;
  const std::optional<ClimateSeries>& fit = fitted(scenario, solar, &Climate::solar);
  if (!(fit ? fit->is_power : solar.series->is_power)) return 1000 * solar.count;  // the count is then in kW
  return solar.count * solar.options.peak_w.value_or(largest_value(solar, fit));
}

double turbine_count(const RecordsScenario& scenario) {
  return scenario.wind ? wind_count(scenario, wind_is_power(scenario)) : 0;
}

double turbines_rating_w(const RecordsScenario& scenario) {
  if (!scenario.wind) return 0;
  return turbine_count(scenario) *
         (wind_is_power(scenario)
              ? largest_value(*scenario.wind, fitted(scenario, *scenario.wind, &Climate::wind))
              : plant::rated_w(scenario.turbine.value()));
}

std::optional<double> rating_w(const RecordsScenario& scenario, Part part) {
  const auto require_table = [](bool is_there, const char* table) {
    if (!is_there) refuse("of", std::string("the scenario has no table [") + table + "]");
  };
  switch (part) {
    case Part::kPanels: require_table(scenario.solar.has_value(), "solar"); return panels_rating_w(scenario);
    case Part::kTurbine: require_table(scenario.wind.has_value(), "wind"); return turbines_rating_w(scenario);
    case Part::kBattery: break;
  }
  require_table(scenario.battery.has_value(), "battery");
  return scenario.battery->discharge_power_w ? scenario.battery->discharge_power_w
                                             : scenario.battery->power_w;
}

RecordsScenario with_store(RecordsScenario scenario, double capacity_kwh) {
  scenario.battery = scenario.battery.value_or(Battery{});
  scenario.battery->capacity_wh = 1000 * capacity_kwh;
  return scenario;
}

RecordsScenario without_part(RecordsScenario scenario, Part part) {
  // Synthetic years leave out a series with a count of 0, and the other series' weather would then change.
  constexpr double kNextToNothing = 1e-15;
  switch (part) {
    case Part::kBattery: scenario.battery.reset(); break;
    case Part::kPanels: scenario.solar.value().count *= kNextToNothing; break;
    case Part::kTurbine: scenario.wind.value().count *= kNextToNothing; break;
  }
  return scenario;
}

}  // namespace windtail::adequacy_model
