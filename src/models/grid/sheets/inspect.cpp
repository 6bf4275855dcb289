// The sheet of `inspect` for a network.
#include <cmath>

#include "models/grid/network.hpp"
#include "models/grid/sheets/pictures.hpp"

namespace windtail {

using namespace sheet;

namespace {

Graph loading_graph(const NetworkInspection& result) {
  Graph graph = grid::network_graph(result.network, "The network under its own dispatch",
                                    "flow over rating, where above 70%");
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const double loading =
        std::abs(result.base_flows_mw[i]) / result.network.lines[i].rating_mw.value_or(HUGE_VAL);
    if (loading > 0.7) graph.edges[i].share = loading;
  }
  return graph;
}

}  // namespace

Sheet to_sheet(const NetworkInspection& result) {
  const Network& network = result.network;
  const std::vector<std::int64_t> slacks = grid::slack_buses(network);
  Group figures{
      {"file", network.file},
      {"base_mva", network.base_mva, "format",
       fmt::format("MATPOWER, on a base of {:g} MVA", network.base_mva)},
      {"buses", network.buses.size(), "buses",
       fmt::format("{}; the slack is {}", count_text(network.buses.size()), fmt::join(slacks, ", "))},
      {"slack", slacks},
      {"lines", network.lines.size(), "lines",
       fmt::format("{} in service, {} of them with a rating", count_text(network.lines.size()),
                   count_text(result.rated_lines))},
      {"rated_lines", result.rated_lines},
      Figure{"load_mw", result.load_mw, "load"}.in("MW"),
      Figure{"generation_mw", result.generation_mw, "generation"}.in(
          "MW, before the slack takes up the difference")};
  if (const auto busiest = result.busiest_line) {
    figures.push_back(line("busiest line",
                           fmt::format("{}, with a base flow of {:.5g} MW, or {:.0f}% of its rating",
                                       result.line_names[*busiest], std::abs(result.base_flows_mw[*busiest]),
                                       100 * result.busiest_loading)));
  }
  for (const std::string& note : network.notes) figures.push_back(line("note", note));
  const auto flows = [&] {
    List rows;
    for (std::size_t i = 0; i < network.lines.size(); ++i)
      rows.emplace_back(Group{{"line", result.line_names[i]},
                              {"flow_mw", result.base_flows_mw[i]},
                              {"rating_mw", network.lines[i].rating_mw}});
    return rows;
  };
  return sheet_of(
      {.command = "inspect",
       .question = "How is this file read?",
       .answer = fmt::format("It has {} buses, {} lines in service and a load of {:.7g} MW.",
                             network.buses.size(), network.lines.size(), result.load_mw),
       .figures = figures + Group{{"notes", network.notes}, {"base_flows", Deferred{flows}}},
       .pictures = [&] { return Pictures{loading_graph(result)}; },
       .story = telling({{"The flows are those of the loads and the generation that the file gives."},
                         {"They follow the DC approximation, which has no losses and no voltages."}})});
}

}  // namespace windtail
