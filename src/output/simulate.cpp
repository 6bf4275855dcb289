// The output of `simulate`.
#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "output/csv.hpp"
#include "output/json.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using output::Json;

/// A model's columns, with their names.
template <class Moment>
using Columns = std::vector<std::pair<std::string, std::function<double(const Moment&)>>>;

Columns<SiteMoment> site_columns() {
  return {{"time_h", &SiteMoment::time_h},          {"wind_m_s", &SiteMoment::wind_m_s},
          {"turbine_w", &SiteMoment::turbine_w},    {"solar_w", &SiteMoment::solar_w},
          {"demand_w", &SiteMoment::demand_w},      {"net_w", &SiteMoment::net_w},
          {"charge_wh", &SiteMoment::charge_wh},    {"spill_w", &SiteMoment::spill_w},
          {"shortfall_w", &SiteMoment::shortfall_w}};
}

Columns<GridMoment> grid_columns(const GridPaths& grid) {
  Columns<GridMoment> columns{{"time_h", &GridMoment::time_h}};
  const auto add = [&](const char* pattern, const auto& names, std::vector<float> GridMoment::*member) {
    for (std::size_t i = 0; i < names.size(); ++i)
      columns.emplace_back(fmt::format(fmt::runtime(pattern), names[i]),
                           [=](const GridMoment& moment) { return (moment.*member)[i]; });
  };
  add("injection_{}_mw", grid.buses, &GridMoment::injection_mw);
  add("charge_{}_mwh", grid.buses, &GridMoment::charge_mwh);
  add("flow_{}_mw", grid.lines, &GridMoment::flow_mw);
  return columns;
}

Columns<FarmMoment> farm_columns(const FarmPaths& farm) {
  Columns<FarmMoment> columns{
      {"time_h", &FarmMoment::time_h},
      {"hidden", [](const FarmMoment& moment) { return static_cast<double>(moment.hidden + 1); }},
      {"total_kw", &FarmMoment::total_kw}};
  for (std::size_t i = 0; i < farm.paths.at(0).at(0).turbine_kw.size(); ++i)
    columns.emplace_back(fmt::format("turbine_{}_kw", i + 1),
                         [=](const FarmMoment& moment) { return moment.turbine_kw[i]; });
  return columns;
}

template <class Moment>
concept HasEvent = requires(Moment moment) {
  moment.event;
};

/// Calls `write` with the paths, as a range, and the columns of the result's model.
template <class Write>
auto with_paths(const Simulation& result, const Write& write) {
  if (result.farm) return write(result.farm->paths, farm_columns(*result.farm));
  if (result.grid) return write(result.grid->paths, grid_columns(*result.grid));
  if (const auto& days = result.on_demand)
    return write(std::views::iota(std::size_t{0}, days->count) | std::views::transform(std::cref(days->draw)),
                 site_columns());
  return write(result.paths, site_columns());
}

/// One member of a path's object. Its name is one of ours, and needs no escaping.
template <class Moment, class Get>
std::string json_list(const std::string& name, const std::vector<Moment>& path, const Get& get) {
  std::string text = '"' + name + "\": [";
  for (const Moment& moment : path) {
    if (&moment != path.data()) text += ", ";
    output::append_json(text, get(moment));
  }
  return text + ']';
}

}  // namespace

std::string to_text(const Simulation& result, const Scenario& scenario) {
  return with_paths(result, [&]<class Moment>(const auto& paths, const Columns<Moment>&) {
    std::vector<output::Row> rows{{"paths", output::count_text(paths.size())}};
    if constexpr (HasEvent<Moment>) {
      std::uint64_t with_event = 0;
      for (const std::vector<Moment>& path : paths)
        with_event += std::ranges::any_of(path, &Moment::event) ? 1U : 0U;
      rows.push_back(
          {"with event", output::count_text(with_event) + ", where it is " + output::event_text(scenario)});
    }
    rows.push_back({"cost", output::cost_text(result.run)});
    return output::aligned(rows, "l");
  });
}

void write_json(const TextSink& sink, const Simulation& result, const Scenario& scenario,
                const SimulateOptions& options) {
  const std::string head =
      output::envelope("simulate")
          .merge(output::run_json(result.run))
          .add({{"request", Json::object({{"paths", options.paths}, {"given_event", options.given_event}})}})
          .merge(output::setting_json(result.run, options.run, scenario))
          .dump();
  sink(head.substr(0, head.rfind("\n}")) + ",\n  \"paths\": [");  // the object stays open
  with_paths(result, [&]<class Moment>(const auto& paths, const Columns<Moment>& columns) {
    const char* separator = "";
    for (const std::vector<Moment>& path : paths) {
      std::vector<std::string> members;
      for (const auto& column : columns) members.push_back(json_list(column.first, path, column.second));
      if constexpr (HasEvent<Moment>)
        members.push_back(json_list("event", path, [](const auto& moment) { return moment.event; }));
      sink(fmt::format("{}\n    {{\n      {}\n    }}", std::exchange(separator, ","),
                       fmt::join(members, ",\n      ")));
    }
  });
  sink("\n  ]\n}\n");
}

void write_csv(const TextSink& sink, const Simulation& result) {
  with_paths(result, [&]<class Moment>(const auto& paths, const Columns<Moment>& columns) {
    constexpr int kDigits = 7;  // of single precision
    output::Csv headings;
    headings.text("path");
    for (const auto& column : columns) headings.text(column.first);
    if (HasEvent<Moment>) headings.text("event");
    sink(headings.end_row().content());
    double number = 0;
    for (const std::vector<Moment>& path : paths) {
      output::Csv csv;
      for (const Moment& moment : path) {
        csv.number(number);
        for (const auto& column : columns) csv.number(column.second(moment), kDigits);
        if constexpr (HasEvent<Moment>) csv.number(moment.event ? 1 : 0);
        csv.end_row();
      }
      sink(csv.content());
      ++number;
    }
  });
}

std::string to_json(const Simulation& result, const Scenario& scenario, const SimulateOptions& options) {
  std::string text;
  write_json([&](std::string_view piece) { text += piece; }, result, scenario, options);
  return text;
}

std::string to_csv(const Simulation& result) {
  std::string text;
  write_csv([&](std::string_view piece) { text += piece; }, result);
  return text;
}

}  // namespace windtail
