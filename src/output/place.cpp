// The output of `place`.
#include <fmt/format.h>

#include "output/risk.hpp"
#include "windtail/output.hpp"

namespace windtail {

using output::Json;

std::string to_text(const Placing& result, const Scenario& scenario) {
  std::vector<output::Row> buses{{"bus", "first, MWh", "placed, MWh"}};
  for (std::size_t i = 0; i < result.buses.size(); ++i) {
    if (result.initial_capacity_mwh[i] + result.capacity_mwh[i] == 0) continue;
    buses.push_back({std::to_string(result.buses[i]), fmt::format("{:.7g}", result.initial_capacity_mwh[i]),
                     fmt::format("{:.7g}", result.capacity_mwh[i])});
  }
  std::vector<output::Row> rows{
      {"event", output::event_text(scenario)},
      {"first placement", output::probability_text(result.initial_probability)},
      {"new placement", output::probability_text(result.probability) + ", on fresh noise"},
      {"search",
       fmt::format("{} moves, of which {} were accepted", result.iterations, result.accepted.size())},
      {"cost", output::cost_text(result.run)}};
  return output::aligned(buses, "r") + "\n" + output::aligned(rows, "l") + output::lines_text(result.lines);
}

std::string to_json(const Placing& result, const Scenario& scenario, const PlaceOptions& options) {
  Json accepted = Json::list();
  for (const PlaceStep& step : result.accepted)
    accepted.push(Json::object({{"iteration", step.iteration},
                                {"temperature", step.temperature},
                                {"rough_probability", step.rough_probability}}));
  return output::envelope("place")
      .add({{"buses", result.buses},
            {"capacity_mwh", result.capacity_mwh},
            {"probability", result.probability},
            {"initial_capacity_mwh", result.initial_capacity_mwh},
            {"initial_probability", result.initial_probability},
            {"lines", output::lines_json(result.lines)},
            {"iterations", result.iterations},
            {"accepted", accepted}})
      .merge(output::run_json(result.run))
      .add({{"request", Json::object({{"rel_error", options.rel_error}})}})
      .merge(output::setting_json(result.run, options.run, scenario))
      .dump();
}

std::string to_csv(const Placing& result) {
  output::Csv csv;
  csv.headings({"bus", "capacity_mwh", "initial_capacity_mwh"}).end_row();
  for (std::size_t i = 0; i < result.buses.size(); ++i)
    csv.number(static_cast<double>(result.buses[i]))
        .number(result.capacity_mwh[i])
        .number(result.initial_capacity_mwh[i])
        .end_row();
  return csv.content();
}

std::string to_toml(const Placing& result, const Scenario& scenario) {
  const GridScenario placed = with_capacities(std::get<GridScenario>(scenario), result.capacity_mwh);
  return fmt::format(
      "# Placed by windtail {}. The chance of {} is {}.\n# The buses are {}.\nformat = 1\n\n[battery]\n{}",
      version(), output::event_text(scenario), output::probability_text(result.probability),
      fmt::join(result.buses, ", "), output::table_json(placed.batteries).toml_keys());
}

}  // namespace windtail
