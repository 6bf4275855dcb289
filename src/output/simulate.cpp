// The output of `simulate`.
#include <fmt/format.h>

#include <algorithm>

#include "output/csv.hpp"
#include "output/json.hpp"
#include "output/text.hpp"
#include "windtail/output.hpp"

namespace windtail {
namespace {

using output::Json;

constexpr std::array<std::pair<const char*, double SiteMoment::*>, 9> kColumns{
    {{"time_h", &SiteMoment::time_h},
     {"wind_m_s", &SiteMoment::wind_m_s},
     {"turbine_w", &SiteMoment::turbine_w},
     {"solar_w", &SiteMoment::solar_w},
     {"demand_w", &SiteMoment::demand_w},
     {"net_w", &SiteMoment::net_w},
     {"charge_wh", &SiteMoment::charge_wh},
     {"spill_w", &SiteMoment::spill_w},
     {"shortfall_w", &SiteMoment::shortfall_w}}};

bool has_event(const std::vector<SiteMoment>& path) { return std::ranges::any_of(path, &SiteMoment::event); }

}  // namespace

std::string to_text(const Simulation& result, const Scenario& scenario) {
  const auto with_event = static_cast<std::uint64_t>(std::ranges::count_if(result.paths, has_event));
  return output::aligned(
      {{"paths", output::count_text(result.paths.size())},
       {"with event", output::count_text(with_event) + ", where it is " + output::event_text(scenario)},
       {"cost", output::cost_text(result.run)}},
      "l");
}

std::string to_json(const Simulation& result, const Scenario& scenario, const SimulateOptions& options) {
  Json paths = Json::list();
  for (const std::vector<SiteMoment>& path : result.paths) {
    Json columns = Json::object({});
    for (const auto& [name, member] : kColumns) columns.add({{name, path | std::views::transform(member)}});
    paths.push(columns.add({{"event", path | std::views::transform(&SiteMoment::event)}}));
  }
  return output::envelope("simulate")
      .merge(output::run_json(result.run))
      .add({{"request", Json::object({{"paths", options.paths}, {"given_event", options.given_event}})}})
      .merge(output::setting_json(result.run, options.run, scenario))
      .add({{"paths", paths}})
      .dump();
}

std::string to_csv(const Simulation& result) {
  constexpr int kDigits = 7;  // of single precision
  output::Csv csv;
  csv.text("path");
  for (const auto& column : kColumns) csv.text(column.first);
  csv.text("event").end_row();
  for (std::size_t path = 0; path < result.paths.size(); ++path) {
    for (const SiteMoment& moment : result.paths[path]) {
      csv.number(static_cast<double>(path));
      for (const auto& column : kColumns) csv.number(moment.*column.second, kDigits);
      csv.number(moment.event ? 1 : 0).end_row();
    }
  }
  return csv.content();
}

}  // namespace windtail
