// The output of `inspect --as network`.
#include <fmt/format.h>

#include "output/json.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using output::Json;

std::vector<std::int64_t> slacks_of(const Network& network) {
  std::vector<std::int64_t> slacks;
  for (const Bus& bus : network.buses) {
    if (bus.slack) slacks.push_back(bus.number);
  }
  return slacks;
}

}  // namespace

std::string to_text(const NetworkInspection& result) {
  const Network& network = result.network;
  std::vector<output::Row> rows{
      {"format", fmt::format("MATPOWER, on a base of {:g} MVA", network.base_mva)},
      {"buses", fmt::format("{}; the slack is {}", output::count_text(network.buses.size()),
                            fmt::join(slacks_of(network), ", "))},
      {"lines",
       fmt::format("{} in service, {} of them with a rating", output::count_text(network.lines.size()),
                   output::count_text(result.rated_lines))},
      {"load", fmt::format("{:.7g} MW", result.load_mw)},
      {"generation",
       fmt::format("{:.7g} MW, before the slack takes up the difference", result.generation_mw)}};
  if (const auto line = result.busiest_line) {
    rows.push_back(
        {"busiest line",
         fmt::format("{}, with a base flow of {:.5g} MW, or {:.0f}% of its rating", result.line_names[*line],
                     std::abs(result.base_flows_mw[*line]), 100 * result.busiest_loading)});
  }
  for (const std::string& note : network.notes) rows.push_back({"note", note});
  return output::aligned(rows, "l");
}

std::string to_json(const NetworkInspection& result) {
  const Network& network = result.network;
  Json flows = Json::list();
  for (std::size_t i = 0; i < network.lines.size(); ++i)
    flows.push(Json::object({{"line", result.line_names[i]},
                             {"flow_mw", result.base_flows_mw[i]},
                             {"rating_mw", network.lines[i].rating_mw}}));
  return output::envelope("inspect")
      .add({{"file", network.file},
            {"base_mva", network.base_mva},
            {"buses", network.buses.size()},
            {"slack", slacks_of(network)},
            {"lines", network.lines.size()},
            {"rated_lines", result.rated_lines},
            {"load_mw", result.load_mw},
            {"generation_mw", result.generation_mw},
            {"notes", network.notes},
            {"base_flows", flows}})
      .dump();
}

}  // namespace windtail
