// The sheet of `place`, and the scenario file that it writes.
#include "models/grid/keys.hpp"
#include "models/grid/sheets/pictures.hpp"
#include "questions/sheets/risk.hpp"
#include "scenario/toml_writer.hpp"
#include "windtail/output.hpp"

namespace windtail {

using namespace sheet;

namespace {

/// People see only the buses that have or had a store.
List bus_rows(const Placing& result) {
  List rows;
  for (std::size_t i = 0; i < result.buses.size(); ++i) {
    const double first = result.initial_capacity_mwh[i];
    const double placed = result.capacity_mwh[i];
    Group row{Figure{"bus", result.buses[i]}.csv(), Figure{"capacity_mwh", placed}.csv(),
              Figure{"initial_capacity_mwh", first}.csv()};
    if (first + placed > 0)
      row += {{"", result.buses[i], "bus"}, {"", first, "first, MWh"}, {"", placed, "placed, MWh"}};
    rows.emplace_back(row);
  }
  return rows;
}

Plot annealing_plot(const Placing& result) {
  Plot plot{
      "The search (its own estimates are rough, and biased low)", {"Move"}, {"Probability", true}, {}, 280};
  Curve& moves = plot.curve("accepted moves", Colour::kBlue);
  for (const PlaceStep& step : result.accepted)
    moves.add(static_cast<double>(step.iteration), step.rough_probability);
  Curve& fresh = plot.curve("first and last, on fresh noise", Colour::kVermilion, Mark::kDots);
  fresh.add(0, result.initial_probability);
  fresh.add(static_cast<double>(result.iterations), result.probability);
  return plot;
}

GridScenario placed_grid(const Placing& result, const Scenario& scenario) {
  return with_capacities(std::get<GridScenario>(scenario), result.capacity_mwh);
}

}  // namespace

Sheet to_sheet(const Placing& result, const Scenario& scenario, const PlaceOptions& options) {
  const std::string event = questions::event_text(scenario);
  List accepted;
  for (const PlaceStep& step : result.accepted)
    accepted.emplace_back(Group{{"iteration", step.iteration},
                                {"temperature", step.temperature},
                                {"rough_probability", step.rough_probability}});
  const Group figures{
      {"buses", result.buses},
      {"capacity_mwh", result.capacity_mwh},
      {"initial_capacity_mwh", result.initial_capacity_mwh},
      table("", bus_rows(result)).csv(),
      line("event", event),
      {"initial_probability", result.initial_probability, "first placement",
       probability_text(result.initial_probability)},
      {"probability", result.probability, "new placement",
       probability_text(result.probability) + ", on fresh noise"},
      {"iterations", result.iterations, "search",
       fmt::format("{} moves, of which {} were accepted", result.iterations, accepted.size())},
      {"accepted", accepted},
      line("cost", cost_text(result.run))};
  return questions::job_sheet(
      {.command = "place",
       .question = "Where should storage go?",
       .answer = fmt::format("With this placement, the chance of {} is {}. With the first it is {}.", event,
                             chance_text(result.probability), chance_text(result.initial_probability)),
       .figures = figures + questions::first_overloads("lines", result.lines),
       .pictures =
           [&] {
             return Pictures{grid::risk_graph(placed_grid(result, scenario), result.lines),
                             annealing_plot(result)};
           }},
      result.run, options, scenario);
}

std::string to_toml(const Placing& result, const Scenario& scenario) {
  return scenario::commented(
             fmt::format("Placed by windtail {}. The chance of {} is {}.\nThe buses are {}.\n", version(),
                         questions::event_text(scenario), probability_text(result.probability),
                         fmt::join(result.buses, ", "))) +
         scenario::toml_file(
             {{"format", 1}, {"battery", scenario::echo_batteries(placed_grid(result, scenario).batteries)}});
}

}  // namespace windtail
