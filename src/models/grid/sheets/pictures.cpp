// Turns buses and lines into the nodes and edges of a graph, and moments into columns and curves.
#include "models/grid/sheets/pictures.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "questions/sheets/days.hpp"

namespace windtail::grid {

using namespace sheet;

Graph network_graph(const Network& network, const std::string& title, const std::string& thick_lines) {
  Graph graph{title, "Thick lines: " + thick_lines + ". The square is the slack."};
  std::map<std::int64_t, std::size_t> node_of;
  for (const Bus& bus : network.buses) {
    node_of.emplace(bus.number, graph.nodes.size());
    graph.nodes.push_back({std::to_string(bus.number), bus.slack});
  }
  const std::vector<std::string> names = line_names(network);
  for (const Line& each : network.lines)
    graph.edges.push_back({node_of.at(each.from), node_of.at(each.to), names[graph.edges.size()]});
  return graph;
}

Graph risk_graph(const GridScenario& grid, const std::vector<LineShare>& lines) {
  Graph graph = network_graph(grid.network, "Where the risk lies", "share of the overloads");
  for (const LineShare& each : lines) graph.edges.at(each.index).share = each.share.value;
  if (grid.batteries.empty()) return graph;
  graph.legend += " Discs: storage.";
  for (std::size_t i = 0; const std::int64_t bus : injection_buses(grid)) {
    const auto found = std::ranges::find(grid.network.buses, bus, &Bus::number);
    Graph::Node& node = graph.nodes.at(static_cast<std::size_t>(found - grid.network.buses.begin()));
    node.disc = grid.batteries[i++ % grid.batteries.size()].capacity_wh / 1e6;
    node.disc_text = fmt::format("{:.4g} MWh", node.disc);
  }
  return graph;
}

questions::Days listed_days(const GridPaths& days) {
  std::vector<questions::DayColumn<GridMoment>> columns{{"time_h", &GridMoment::time_h}};
  const auto add = [&](const char* pattern, const auto& names, std::vector<float> GridMoment::*member) {
    for (std::size_t i = 0; i < names.size(); ++i)
      columns.push_back({fmt::format(fmt::runtime(pattern), names[i]),
                         [=](const GridMoment& now) { return (now.*member)[i]; }});
  };
  add("injection_{}_mw", days.buses, &GridMoment::injection_mw);
  add("charge_{}_mwh", days.buses, &GridMoment::charge_mwh);
  add("flow_{}_mw", days.lines, &GridMoment::flow_mw);

  const auto pictures = [&days] {
    const auto largest_flow = [](const GridMoment& now) {
      return std::abs(std::ranges::max(now.flow_mw, {}, [](float mw) { return std::abs(mw); }));
    };
    const auto whole_charge = [](const GridMoment& now) {
      return std::reduce(now.charge_mwh.begin(), now.charge_mwh.end());
    };
    Plot flows{"The largest flow on any limited line", {"Time, h"}, {"Flow, MW"}};
    Plot charges{"All batteries together", {"Time, h"}, {"Charge, MWh"}, {}, 250};
    questions::draw_days(flows, days.paths, largest_flow, "day");
    questions::draw_days(charges, days.paths, whole_charge, "day");
    return Pictures{flows, charges};
  };
  return {questions::list_days(columns, days.paths), pictures};
}

}  // namespace windtail::grid
