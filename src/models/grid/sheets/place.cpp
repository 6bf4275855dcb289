// The sheet of `place`, and the scenario file that it writes.
#include <algorithm>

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

/// The thesis's Figures 4.2a, 4.4a and 4.5a.
Plot accepted_plot(const Placing& result) {
  Plot plot{
      "The risk as moves are accepted", {"Accepted moves"}, {"Probability, as the search saw it", true}};
  for (const PlaceSearch& search : result.searches) {
    const std::size_t index = plot.curves.size();
    Curve& curve =
        plot.curve(result.searches.size() > 1 && index < kColours ? fmt::format("start {}", index + 1) : "",
                   index < kColours ? static_cast<Colour>(index) : Colour::kGrey);
    curve.add(0, search.initial_rough_probability);
    for (const PlaceStep& step : search.accepted)
      curve.add(static_cast<double>(curve.points.size()), step.rough_probability);
  }
  return plot;
}

Plot capacities_plot(const Placing& result, const PlaceSearch& search, const std::string& title) {
  std::vector<std::string> buses;
  Plot plot{title,
            {},
            {"Capacity, MWh"},
            {{"first", Colour::kSky, Mark::kBars}, {"placed", Colour::kBlue, Mark::kBars}},
            240};
  for (std::size_t i = 0; i < result.buses.size(); ++i) {
    plot.curves[0].add(static_cast<double>(i), search.initial_capacity_mwh[i]);
    plot.curves[1].add(static_cast<double>(i), search.capacity_mwh[i]);
    buses.push_back(std::to_string(result.buses[i]));
  }
  plot.x = categories("Bus", buses);
  return plot;
}

/// The thesis's Figure 4.6.
Plot totals_plot(const Placing& result) {
  Plot plot{"The risk against the total of storage",
            {"Total storage, MWh"},
            {"Probability", true},
            {{"in the first shares", Colour::kSky}, {"in the new shares", Colour::kBlue}}};
  for (const PlaceTotal& total : result.totals) {
    plot.curves[0].add(total.total_mwh, total.initial_probability);
    plot.curves[1].add(total.total_mwh, total.probability);
  }
  for (Curve& curve : plot.curves) std::ranges::sort(curve.points, {}, &Point::x);
  return plot;
}

List accepted_figures(const std::vector<PlaceStep>& steps) {
  List accepted;
  for (const PlaceStep& step : steps)
    accepted.emplace_back(Group{{"iteration", step.iteration},
                                {"temperature", step.temperature},
                                {"rough_probability", step.rough_probability}});
  return accepted;
}

/// Each rule goes by the key that sets it.
const char* stop_name(PlaceStop stop) {
  return std::array{"max_iterations", "patience", "least_improvement", "other"}.at(
      static_cast<std::size_t>(stop));
}

/// People see them only if there are several.
List search_rows(const Placing& result) {
  List rows;
  for (const PlaceSearch& search : result.searches) {
    Group row{{"initial_capacity_mwh", search.initial_capacity_mwh},
              {"capacity_mwh", search.capacity_mwh},
              {"initial_rough_probability", search.initial_rough_probability},
              {"probability", search.probability},
              {"iterations", search.iterations},
              {"accepted", accepted_figures(search.accepted)},
              {"stopped_by", stop_name(search.stopped_by)}};
    const auto largest = std::ranges::max_element(search.capacity_mwh);
    if (result.searches.size() > 1) {
      row += {{"", rows.size() + 1, "start"},
              line("first, roughly", fmt::format("{:.2g}", search.initial_rough_probability)),
              line("placed", search.probability ? probability_text(*search.probability) : "-"),
              line("most at",
                   fmt::format("bus {}, {:g} MWh",
                               result.buses[static_cast<std::size_t>(largest - search.capacity_mwh.begin())],
                               *largest)),
              {"", search.iterations, "moves"},
              {"", search.accepted.size(), "accepted"},
              line("stopped by", stop_name(search.stopped_by))};
    }
    rows.emplace_back(row);
  }
  return rows;
}

Group totals_table(const Placing& result) {
  List rows;
  for (const auto& [total_mwh, placed, first] : result.totals) {
    rows.emplace_back(Group{{"total_mwh", total_mwh, "total, MWh"},
                            {"initial_probability", first, "in the first shares", probability_text(first)},
                            {"probability", placed, "in the new shares", probability_text(placed)}});
  }
  return rows.empty() ? Group{} : Group{table("totals", rows)};
}

GridScenario placed_grid(const Placing& result, const Scenario& scenario) {
  return with_capacities(std::get<GridScenario>(scenario), result.capacity_mwh);
}

Pictures place_pictures(const Placing& result, const Scenario& scenario) {
  Pictures pictures{grid::risk_graph(placed_grid(result, scenario), result.lines), accepted_plot(result),
                    annealing_plot(result)};
  if (!result.totals.empty()) pictures.emplace_back(totals_plot(result));
  constexpr std::size_t kMostBars = 60;
  for (std::size_t i = 0; i < std::min(result.searches.size(), kColours) && result.buses.size() <= kMostBars;
       ++i) {
    pictures.emplace_back(capacities_plot(
        result, result.searches[i],
        result.searches.size() > 1 ? fmt::format("The storage, from start {}", i + 1) : "The storage"));
  }
  return pictures;
}

}  // namespace

Sheet to_sheet(const Placing& result, const Scenario& scenario, const PlaceOptions& options) {
  const std::string event = questions::event_text(scenario);
  const List accepted = accepted_figures(result.accepted);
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
       fmt::format("{} moves, of which {} were accepted{}", result.iterations, accepted.size(),
                   result.searches.size() == 1 && result.searches[0].stopped_by != PlaceStop::kOther
                       ? fmt::format("; stopped by {}", stop_name(result.searches[0].stopped_by))
                       : "")},
      {"accepted", accepted},
      line("cost", cost_text(result.run)),
      table("searches", search_rows(result))};
  return questions::job_sheet(
      {.command = "place",
       .question = "Where should storage go, to make " + event + " least likely?",
       .answer = fmt::format("Placed as below, it brings that chance from {} to {}.",
                             brief(result.initial_probability.value), chance_text(result.probability)),
       .figures = figures + totals_table(result) + questions::first_overloads("lines", result.lines),
       .pictures = [&] { return place_pictures(result, scenario); },
       .story = questions::with_trust(scenario, {"The search cannot prove that no placement is better. The "
                                                 "chance of this one was estimated afresh."})},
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
